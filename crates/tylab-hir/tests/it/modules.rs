//! Imports and exports.

use expect_test::expect;

use crate::*;

const A: &str = "
module A (T (..), U, f, K (m), (%)) where
data T = C { field :: Int } | D
data U = Secret
class K a where { m, hidden :: a }
infixr 1 %
a % b = a
f = 1";

#[test]
fn imports_of_every_form() {
    let source = "
import A (T (C), (%))
import qualified A as Q hiding (D)
import A as R (K (..))
x = (C % Q.f % R.m, Q.field, m, Main.x)
instance Q.K Q.U where m = 1";
    check(
        &[A, source],
        expect![[r#"
        instance A.K A.U
        -- recursive
        x#0 = ((A.C A.% (A.f A.% A.m)), A.field, A.m, x)
        -- instance Q.K Q.U m
        m#0 = 1
    "#]],
    );
}

#[test]
fn what_is_not_imported_is_explained() {
    let source = "
import A (T (C, E), D, g, U (Secret), K)
import qualified Prelude as P
x = (f, g, length, Secret)
instance K T where hidden = 1";
    check_errors(
        &[A, source],
        expect![[r#"
        N0015 in - at «E»: `A` does not export `E` as a member of `T`
        N0015 in - at «D»: `A` does not export `D`
          `D` is a data constructor: import it with its type, as `T(D)`
        N0015 in - at «g»: `A` does not export `g`
        N0015 in - at «Secret»: `A` does not export `Secret` as a member of `U`
        N0001 in x at «f»: the variable `f` is not in scope
          `A` exports it, but the import leaves it out
        N0001 in x at «length»: the variable `length` is not in scope
          did you mean `P.length`?
          fix: P.length
        N0011 in instance K T at «hidden»: the method `hidden` of `K` is not imported
    "#]],
    );
}

#[test]
fn a_clash_matters_only_on_use() {
    let source = "
import A
f = 2
length = Main.f
x = f";
    check_errors(
        &[A, source],
        expect![[r#"
        N0005 in x at «f»: `f` is ambiguous: it could be `Main.f` or `A.f`
          qualify the name, or hide one meaning, as in `import A hiding (f)`
          fix: Main.f
          fix: A.f
    "#]],
    );
}

#[test]
fn exports_are_checked() {
    let source = "
module B (A.f, B.f, f, g, T (E), module A, module Z) where
import A
f = 2";
    check_errors(
        &[A, source],
        expect![[r#"
        N0017 in - at «B.f»: two things would be exported as `f`: `A.f` and `B.f`
        N0016 in - at «f»: `f` is ambiguous: it could be `B.f` or `A.f`
          qualify the name, or hide one meaning, as in `import A hiding (f)`
          fix: B.f
          fix: A.f
        N0016 in - at «g»: the variable `g` is not in scope
        N0016 in - at «E»: `E` is not a visible member of `T`
        N0016 in - at «Z»: `module Z` is exported, but nothing is imported as `Z`
    "#]],
    );
}

#[test]
fn a_module_item_exports_what_is_in_scope_both_ways() {
    let b = "
module B (module B, module X) where
import A as X (f)
import qualified A as X (T (..), (%))
import A ((%))
own = 1";
    let source = "
import A (f)
import B
x = (own % f % own, D)";
    check(
        &[A, b, source],
        expect![[r#"
        N0002 in x at «D»: the data constructor `D` is not in scope
          `A` exports it, but the import leaves it out
        -- has errors
        x#0 = ((B.own A.% (A.f A.% B.own)), <error>)
    "#]],
    );
}

#[test]
fn a_missing_module_excuses_what_it_might_bring() {
    let b = "module B (module Gone) where { import Gone }";
    let source = "
import qualified B
import Lost (a)
x = (B.anything, a, b)";
    check_errors(
        &[b, source],
        expect![[r#"
        N0001 in x at «b»: the variable `b` is not in scope
    "#]],
    );
}
