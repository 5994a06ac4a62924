//! The conditions of a package description: `flag`, `os`, `arch` and `impl`.

use rustc_hash::FxHashMap;

use crate::limits::{self, recurse};
use crate::platform::{self, Version};

/// What conditions can ask about.
pub(super) struct Facts<'a> {
    pub(super) compiler: &'a Version,
    /// The default of each flag, by its name in lower case.
    pub(super) flags: FxHashMap<String, bool>,
}

type Answer = Result<bool, String>;

impl Facts<'_> {
    pub(super) fn satisfy(&self, condition: &str) -> Answer {
        let lower = condition.to_lowercase();
        let mut reader = Reader { rest: &lower, facts: self, depth: 0 };
        let holds = reader.disjunction(Reader::test)?;
        if reader.rest.trim().is_empty() { Ok(holds) } else { Err(reader.expected("`&&` or `||`")) }
    }
}

/// Whether `version` is in a range such as `>= 1.2 && < 2`.
pub(super) fn is_in_range(version: &Version, range: &str) -> Answer {
    let facts = Facts { compiler: version, flags: FxHashMap::default() };
    Reader { rest: range, facts: &facts, depth: 0 }.disjunction(Reader::bound)
}

struct Reader<'a> {
    rest: &'a str,
    facts: &'a Facts<'a>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.split_whitespace().next() {
            Some(found) => format!("this condition has `{found}` where it needs {what}"),
            None => format!("this condition ends where it needs {what}"),
        }
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn word(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || c == '-' || c == '_')
    }

    /// Conditions and ranges of versions have the same connectives, over different atoms.
    fn disjunction(&mut self, atom: fn(&mut Self) -> Answer) -> Answer {
        let (mut any, mut all) = (false, true);
        loop {
            all &= self.operand(atom)?;
            if self.eat("||") {
                (any, all) = (any || all, true);
            } else if !self.eat("&&") {
                return Ok(any || all);
            }
        }
    }

    fn operand(&mut self, atom: fn(&mut Self) -> Answer) -> Answer {
        let mut is_negated = false;
        while self.eat("!") {
            is_negated = !is_negated;
        }
        if !self.eat("(") {
            return Ok(atom(self)? != is_negated);
        }
        if self.depth >= limits::DESCRIPTION_NESTING {
            return Err("this condition is nested too deeply".to_owned());
        }
        self.depth += 1;
        let holds = recurse(|| self.disjunction(atom))?;
        self.depth -= 1;
        self.expect(")").map(|()| holds != is_negated)
    }

    fn test(&mut self) -> Answer {
        let before = self.rest;
        let test = self.word();
        if matches!(test, "true" | "false") {
            return Ok(test == "true");
        }
        if !matches!(test, "flag" | "os" | "arch" | "impl") {
            self.rest = before;
            return Err(self.expected("`flag`, `os`, `arch` or `impl`"));
        }
        self.expect("(")?;
        let name = self.word();
        let holds = match test {
            "os" => platform::system_called(name) == platform::system(),
            "arch" => platform::architecture_called(name) == platform::architecture(),
            "flag" => *self.facts.flags.get(name).ok_or(format!("there is no flag `{name}`"))?,
            _ if self.rest.trim_start().starts_with(')') => name == "ghc",
            _ => self.disjunction(Self::bound)? && name == "ghc",
        };
        self.expect(")").map(|()| holds)
    }

    fn bound(&mut self) -> Answer {
        let operators = ["-any", "-none", "^>=", ">=", "<=", "==", ">", "<"];
        let next = operators.into_iter().find(|it| self.rest.trim_start().starts_with(it));
        let operator = next.ok_or_else(|| self.expected("a comparison, such as `>= 9.2`"))?;
        self.expect(operator)?;
        if operator.starts_with('-') {
            return Ok(operator == "-any");
        }
        if !self.eat("{") {
            return self.compare(operator);
        }
        let mut any = self.compare(operator)?;
        while self.eat(",") {
            any |= self.compare(operator)?;
        }
        self.expect("}").map(|()| any)
    }

    fn compare(&mut self, operator: &str) -> Answer {
        let written = self.take_while(|c| c.is_ascii_digit() || c == '.' || c == '*');
        let prefix = written.strip_suffix(".*");
        let bound =
            Version::parse(prefix.unwrap_or(written)).ok_or_else(|| self.expected("a version"))?;
        let own = self.facts.compiler;
        Ok(match operator {
            "==" if prefix.is_some() => own.0.starts_with(&bound.0),
            "==" => *own == bound,
            "^>=" => *own >= bound && (own.part(0), own.part(1)) == (bound.part(0), bound.part(1)),
            ">=" => *own >= bound,
            "<=" => *own <= bound,
            ">" => *own > bound,
            _ => *own < bound,
        })
    }
}
