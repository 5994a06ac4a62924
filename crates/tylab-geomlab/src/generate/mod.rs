//! Random programs that are right, or nearly so.
//!
//! Each definition is written towards a type, and now and then a part of it is written towards
//! another. So many programs are accepted, and the others lie close to the border, which is where
//! a type system goes wrong and where two of them differ.

mod sorts;
mod tests_and_cells;

use fastrand::Rng;

use self::sorts::{Sort, TAGS};

/// The program for `seed`: a few definitions, one a line, the last of which call the first.
///
/// It has no error of syntax or scope. It may be ill typed, fail or run forever.
pub fn generate(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (slips, is_plain) = ([0, 10, 10, 30, 30, 100][rng.usize(..6)], rng.u8(..4) == 0);
    let mut generator =
        Generator { rng, slips, is_plain, has_tests: seed % 2 == 1, scope: Vec::new(), names: 0 };
    let mut lines = Vec::new();
    for _ in 0..generator.rng.usize(1..4) {
        let (name, sort, clauses) = generator.function(2);
        if generator.rng.u8(..5) == 0 {
            lines.push(format!("define {name} :: {};\n", generator.annotation(&sort)));
        }
        lines.push(format!("define {clauses};\n"));
    }
    for (function, sort) in generator.scope.clone() {
        for _ in 0..2 {
            let (name, call) = (generator.name("v"), generator.use_of(&function, &sort, 2));
            lines.push(format!("define {name} = {call};\n"));
        }
    }
    lines.concat()
}

struct Generator {
    rng: Rng,
    /// How many choices in a thousand go astray.
    slips: u32,
    is_plain: bool,
    /// Whether it has refining tests and cells, which are beyond Menon's rules.
    has_tests: bool,
    scope: Vec<(String, Sort)>,
    names: u32,
}

impl Generator {
    fn slips(&mut self) -> bool {
        self.rng.u32(..1000) < self.slips
    }

    fn sort(&mut self, depth: u32) -> Sort {
        match self.rng.choice(&self.scope).filter(|_| self.rng.u8(..3) == 0) {
            Some((_, Sort::Function(parameters, result))) => {
                self.rng.choice(parameters).filter(|_| self.rng.bool()).unwrap_or(result).clone()
            }
            Some((_, sort)) => sort.clone(),
            None => Sort::random(&mut self.rng, depth, self.is_plain),
        }
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn variable(&mut self, sort: &Sort) -> String {
        let name = self.name("x");
        self.scope.push((name.clone(), sort.clone()));
        name
    }

    fn scoped<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.scope.len();
        let result = inside(self);
        self.scope.truncate(outer);
        result
    }

    fn annotation(&mut self, sort: &Sort) -> String {
        let (written, base) = (sort.to_string(), ["num", "str", "bool"][self.rng.usize(..3)]);
        match self.rng.u8(..6) {
            0 | 1 => written.replace(base, "'a"),
            2 if self.slips > 0 => written.replacen(base, "(num + [])", 1),
            _ => written,
        }
    }

    /// Brings a new function into scope. Gives its name, its sort and its clauses.
    fn function(&mut self, depth: u32) -> (String, Sort, String) {
        let parameters: Vec<_> =
            (0..self.rng.usize(1..4).min(self.rng.usize(1..4))).map(|_| self.sort(2)).collect();
        let result = if self.rng.u8(..4) == 0 { parameters[0].clone() } else { self.sort(1) };
        let (name, sort) =
            (self.name("f"), Sort::Function(parameters.clone(), result.clone().into()));
        let is_recursive = self.rng.bool();
        if is_recursive {
            self.scope.push((name.clone(), sort.clone()));
        }

        let examined = self.rng.usize(..parameters.len());
        let mut cases: Vec<_> = parameters[examined].cases().into_iter().map(Some).collect();
        self.rng.shuffle(&mut cases);
        if self.rng.u8(..3) == 0 {
            cases.extend([None]);
        }
        let mut clauses = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let is_default = case.is_none() || index + 1 == cases.len() && self.rng.u8(..3) == 0;
            let mut sorts = parameters.clone();
            sorts[examined] = case.clone().unwrap_or_else(|| parameters[examined].clone());
            let examined = (!is_default).then_some(examined);
            if self.rng.u8(..4) == 0 {
                clauses.push(self.clause(&name, &sorts, examined, true, &result, depth));
            }
            if clauses.is_empty() || !self.slips() {
                clauses.push(self.clause(&name, &sorts, examined, false, &result, depth));
            }
        }
        if !is_recursive {
            self.scope.push((name.clone(), sort.clone()));
        }
        (name, sort, clauses.join(" | "))
    }

    fn clause(
        &mut self,
        name: &str,
        sorts: &[Sort],
        examined: Option<usize>,
        may_fail: bool,
        result: &Sort,
        depth: u32,
    ) -> String {
        self.scoped(|it| {
            let pattern = |(index, sort)| it.pattern(sort, examined == Some(index), may_fail, 3);
            let patterns: Vec<_> = sorts.iter().enumerate().map(pattern).collect();
            let clause =
                format!("{name}({}) = {}", patterns.join(", "), it.expression(result, depth));
            if may_fail && it.rng.bool() {
                format!("{clause} when {}", it.expression(&Sort::Truth, 1))
            } else {
                clause
            }
        })
    }

    /// A pattern for all values of `sort`, or if it `may_fail` perhaps for only some.
    fn pattern(&mut self, sort: &Sort, is_examined: bool, may_fail: bool, depth: u32) -> String {
        let (cases, may_fail) = (sort.cases(), may_fail || self.slips());
        let is_eager = is_examined || matches!(sort, Sort::Tag(_)) || self.rng.u8(..3) == 0;
        if depth == 0 || !is_eager || cases.len() > 1 && !may_fail {
            return if self.rng.u8(..8) == 0 { "_".to_owned() } else { self.variable(sort) };
        }
        let case = &cases[self.rng.usize(..cases.len())];
        let mut fields = |fields: &[Sort]| -> Vec<String> {
            fields.iter().map(|field| self.pattern(field, false, may_fail, depth - 1)).collect()
        };
        match case {
            Sort::Tag(tag) => (*tag).to_owned(),
            Sort::Tuple(sorts) => format!("[{}]", fields(sorts).join(", ")),
            Sort::Pair(sorts) => format!("({})", fields(sorts).join(" : ")),
            Sort::Term(tag, sorts) => format!("{tag}({})", fields(sorts).join(", ")),
            Sort::Number if may_fail && self.rng.u8(..3) == 0 => {
                format!("({} + 1)", self.variable(case))
            }
            Sort::Number | Sort::Text | Sort::Atom if may_fail => self.construction(case, 0),
            Sort::Function(..) => self.variable(case),
            _ => format!("({} :: {case})", self.variable(case)),
        }
    }

    fn expression(&mut self, wanted: &Sort, depth: u32) -> String {
        if self.slips() {
            let (other, name) =
                (self.sort(1), self.rng.choice(&self.scope).filter(|_| self.rng.bool()));
            return name
                .map(|(name, _)| name.clone())
                .unwrap_or_else(|| self.expression(&other, depth));
        }
        let fitting: Vec<_> = self.scope.iter().filter(|(_, sort)| sort.fits(wanted)).collect();
        if let Some((name, _)) = self.rng.choice(fitting).filter(|_| self.rng.u32(..depth + 3) < 2)
        {
            return name.clone();
        }
        let Some(less) = depth.checked_sub(1) else { return self.construction(wanted, 0) };
        let gives = |sort: &Sort| matches!(sort, Sort::Function(_, result) if result.fits(wanted));
        let callable: Vec<_> = self.scope.iter().filter(|(_, sort)| gives(sort)).cloned().collect();
        if let Some((name, sort)) = self.rng.choice(callable).filter(|_| self.rng.bool()) {
            return self.call(&name, &sort, less);
        }
        match self.rng.u8(..14) {
            0 | 1 => {
                let [condition, yes, no] =
                    [&Sort::Truth, wanted, wanted].map(|it| self.expression(it, less));
                format!("(if {condition} then {yes} else {no})")
            }
            2 => self.scoped(|it| {
                let sort = it.sort(1);
                let value = it.expression(&sort, less);
                format!("(let {} = {value} in {})", it.variable(&sort), it.expression(wanted, less))
            }),
            3 => self.scoped(|it| {
                let (name, sort, clauses) = it.function(less);
                format!(
                    "(let {clauses} in {} >> {})",
                    it.use_of(&name, &sort, less),
                    it.expression(wanted, less)
                )
            }),
            4 | 5 => match self.rng.choice(&self.scope).cloned() {
                Some((name, sort)) => format!(
                    "({} >> {})",
                    self.consumption(&name, &sort, less),
                    self.expression(wanted, less)
                ),
                None => self.construction(wanted, depth),
            },
            6 => format!("head([{}])", self.expression(wanted, less)),
            7 | 8 => self.operation(wanted, less),
            9 | 10 if self.has_tests => self.tested(wanted, less),
            _ => self.construction(wanted, depth),
        }
    }

    fn expressions(&mut self, sorts: &[Sort], depth: u32, between: &str) -> String {
        sorts.iter().map(|sort| self.expression(sort, depth)).collect::<Vec<_>>().join(between)
    }

    fn call(&mut self, name: &str, sort: &Sort, depth: u32) -> String {
        let Sort::Function(parameters, _) = sort else { return name.to_owned() };
        format!("{name}({})", self.expressions(parameters, depth, ", "))
    }

    /// A call whose result is then used.
    fn use_of(&mut self, name: &str, sort: &Sort, depth: u32) -> String {
        let call = self.call(name, sort, depth);
        match sort {
            Sort::Function(_, result) if self.rng.bool() => self.consumption(&call, result, 0),
            _ => call,
        }
    }

    /// An expression that fails unless `value` is of `sort`.
    fn consumption(&mut self, value: &str, sort: &Sort, depth: u32) -> String {
        let sort = if self.slips() { &self.sort(1) } else { sort };
        match sort {
            Sort::Number => format!("({value} + 1)"),
            Sort::Text => format!("({value} ^ \"\")"),
            Sort::Truth => format!("(not {value})"),
            Sort::List(_) => format!("length({value})"),
            Sort::Function(..) => {
                format!("(let g = {value} in {})", self.call("g", sort, depth.min(1)))
            }
            _ => {
                let clause = |case: &Sort| {
                    self.clause(
                        "g",
                        std::slice::from_ref(case),
                        Some(0),
                        false,
                        &Sort::Number,
                        depth,
                    )
                };
                let clauses: Vec<_> = sort.cases().iter().map(clause).collect();
                format!("(let g0 = {value} in let {} in g(g0))", clauses.join(" | "))
            }
        }
    }

    /// A use of the built-ins and the prelude.
    fn operation(&mut self, wanted: &Sort, depth: u32) -> String {
        let other = self.sort(1);
        let (list, of) =
            (Sort::List(other.clone().into()), |result: &Sort| Box::new(result.clone()));
        let (open, sorts, between) = match (wanted, self.rng.u8(..4)) {
            (_, 0) => {
                let step = Sort::Function(vec![other, wanted.clone()], of(wanted));
                ("foldr(", vec![step, wanted.clone(), list], ", ")
            }
            (Sort::Number, 1) => ("length(", vec![list], ""),
            (Sort::Number, _) => ("(", vec![Sort::Number; 2], " - "),
            (Sort::Text, _) => ("(", vec![Sort::Text; 2], " ^ "),
            (Sort::Truth, 1) => ("(", vec![Sort::Number; 2], " < "),
            (Sort::Truth, _) => ("(", vec![other; 2], " = "),
            (Sort::List(element), 1) => {
                ("map(", vec![Sort::Function(vec![other], of(element)), list], ", ")
            }
            (Sort::List(_), 2) => ("(", vec![wanted.clone(); 2], " ++ "),
            (Sort::List(element), _) => {
                let source = self.expression(&list, depth);
                return self.scoped(|it| {
                    let pattern = it.pattern(&other, false, true, 2);
                    format!("[{} | {pattern} <- {source}]", it.expression(element, depth))
                });
            }
            _ => return self.construction(wanted, depth),
        };
        format!("{open}{})", self.expressions(&sorts, depth, between))
    }

    fn construction(&mut self, wanted: &Sort, depth: u32) -> String {
        let less = depth.saturating_sub(1);
        match wanted {
            Sort::Number => self.rng.u8(..3).to_string(),
            Sort::Text => ["\"\"", "\"s\""][self.rng.usize(..2)].to_owned(),
            Sort::Truth => self.rng.bool().to_string(),
            Sort::Atom => TAGS[self.rng.usize(..TAGS.len())].to_owned(),
            Sort::Tag(tag) => (*tag).to_owned(),
            Sort::Tuple(fields) => format!("[{}]", self.expressions(fields, less, ", ")),
            Sort::Pair(fields) => format!("({})", self.expressions(fields, less, " : ")),
            Sort::Term(tag, fields) => format!("{tag}({})", self.expressions(fields, less, ", ")),
            Sort::List(element) if self.rng.u8(..4) > 0 => {
                let elements = vec![(**element).clone(); self.rng.usize(..3)];
                format!("[{}]", self.expressions(&elements, less, ", "))
            }
            Sort::List(_) | Sort::Tree(_) if depth == 0 => "[]".to_owned(),
            Sort::Function(parameters, result) => self.scoped(|it| {
                let patterns: Vec<_> =
                    parameters.iter().map(|sort| it.pattern(sort, false, false, 1)).collect();
                format!("(function ({}) {})", patterns.join(", "), it.expression(result, less))
            }),
            Sort::Union(summands) => {
                let summand = &summands[self.rng.usize(..summands.len())];
                self.construction(summand, depth)
            }
            Sort::List(_) | Sort::Tree(_) => {
                let case = wanted.cases().swap_remove(self.rng.usize(..2));
                self.construction(&case, depth)
            }
        }
    }
}
