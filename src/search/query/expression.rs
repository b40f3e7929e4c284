//! Regular expressions: parsed within limits, and compiled by `regex-automata`.

use std::sync::LazyLock;

use regex_automata::meta::{self, Regex};
use regex_automata::nfa::thompson::WhichCaptures;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::folding;
use crate::text::joins;
use crate::{Error, Result};

/// The longest regex, in bytes.
const MAX_REGEX: usize = 32 << 10;
/// The most named classes, such as `\w`, and wide ranges in one. Each is slow to fold by case.
const MAX_CLASSES: usize = 256;
/// The largest automaton, in bytes.
const MAX_COMPILED: usize = 10 << 20;

pub struct Expression {
    pub hir: Hir,
    pub regex: Regex,
    /// For whole words: the expression as group 1, then something that continues no word.
    pub before_gap: Option<Regex>,
}

impl Expression {
    pub fn parse(pattern: &str, ignore_case: bool, word: bool) -> Result<Self> {
        check_length(pattern, "a regex")?;
        let mut ast = ast::parse::Parser::new().parse(pattern).map_err(Error::invalid)?;
        ast::visit(&ast, ClassCount(0))?;
        if ignore_case {
            respell(&mut ast);
        }
        let mut translator =
            TranslatorBuilder::new().multi_line(true).case_insensitive(ignore_case).build();
        let hir = translator.translate(pattern, &ast).map_err(Error::invalid)?;
        let hir = rewrite(&hir, &|_| None);
        let regex = compile(&hir, WhichCaptures::Implicit)?;
        let before_gap =
            word.then(|| compile(&before_gap(&hir), WhichCaptures::All)).transpose()?;
        Ok(Self { hir, regex, before_gap })
    }

    /// Every spelling of `text`, with case ignored.
    pub fn spellings(text: &str) -> Result<Self> {
        check_length(text, "a pattern that ignores case")?;
        let hir = folding::spellings(&folding::normal(text));
        Ok(Self { regex: compile(&hir, WhichCaptures::Implicit)?, hir, before_gap: None })
    }
}

fn check_length(pattern: &str, what: &str) -> Result<()> {
    match pattern.len() {
        ..=MAX_REGEX => Ok(()),
        bytes => Err(Error::too_large(
            format_args!("{what}, of {bytes} bytes,"),
            format_args!("{} KiB", MAX_REGEX >> 10),
        )),
    }
}

fn compile(hir: &Hir, captures: WhichCaptures) -> Result<Regex> {
    let config = meta::Config::new().nfa_size_limit(Some(MAX_COMPILED)).which_captures(captures);
    let built = Regex::builder().configure(config).build_from_hir(hir);
    built.map_err(|error| match error.size_limit() {
        Some(_) => Error::too_large("the compiled pattern", format!("{} MiB", MAX_COMPILED >> 20)),
        None => Error::invalid(error),
    })
}

/// `hir` without its groups, and with each part replaced for which `replace` has something.
pub fn rewrite(hir: &Hir, replace: &impl Fn(&Hir) -> Option<Hir>) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(|part| rewrite(part, replace)).collect();
    replace(hir).unwrap_or_else(|| match hir.kind() {
        HirKind::Capture(group) => rewrite(&group.sub, replace),
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(rewrite(&repeat.sub, replace))),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        _ => hir.clone(),
    })
}

fn before_gap(hir: &Hir) -> Hir {
    static GAP: LazyLock<ClassUnicode> = LazyLock::new(|| {
        // Past these planes' letters there are only Han and selectors.
        let letters = ('0'..'\u{1FC00}').chain('\u{E0100}'..'\u{E01F0}').filter(|&c| joins('a', c));
        let mut class = ClassUnicode::new(letters.map(|c| ClassUnicodeRange::new(c, c)));
        class.negate();
        class
    });
    let gap = Hir::alternation(vec![Hir::class(Class::Unicode(GAP.clone())), Hir::look(Look::End)]);
    Hir::concat(vec![Hir::capture(Capture { index: 1, name: None, sub: hir.clone().into() }), gap])
}

/// Replaces each letter by its spellings. Their cases are left to the flag, which a regex can
/// turn off in part.
fn respell(ast: &mut Ast) {
    let span = *ast.span();
    match ast {
        Ast::Literal(literal) => *ast = spelled(&literal.c.to_string(), span),
        Ast::Repetition(repeat) => respell(&mut repeat.ast),
        Ast::Group(group) if !turns_unicode_off(group.flags()) => respell(&mut group.ast),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(respell),
        Ast::Concat(concat) => {
            let (mut run, mut is_unicode) = (String::new(), true);
            for mut part in std::mem::take(&mut concat.asts) {
                match &part {
                    Ast::Literal(literal) if is_unicode => {
                        run.push(literal.c);
                        continue;
                    }
                    Ast::Flags(set) => is_unicode &= !turns_unicode_off(Some(&set.flags)),
                    _ if is_unicode => respell(&mut part),
                    _ => {}
                }
                concat.asts.extend([spelled(&std::mem::take(&mut run), span), part]);
            }
            concat.asts.push(spelled(&run, span));
        }
        _ => {}
    }
}

fn turns_unicode_off(flags: Option<&ast::Flags>) -> bool {
    flags.is_some_and(|flags| flags.flag_state(ast::Flag::Unicode) == Some(false))
}

fn spelled(text: &str, span: ast::Span) -> Ast {
    let all = |asts| ast::Concat { span, asts }.into_ast();
    let any = |asts| ast::Alternation { span, asts }.into_ast();
    let literal =
        |&c: &char| Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c });
    let place = |chars: &Vec<char>| any(chars.iter().map(literal).collect());
    let spelling = |places: &folding::Spelling| all(places.iter().map(place).collect());
    let letter = |letter| any(folding::spellings_of(letter).iter().map(spelling).collect());
    all(folding::letters(&folding::normal(text)).map(letter).collect())
}

/// Refuses a regex with more than [`MAX_CLASSES`].
struct ClassCount(usize);

impl ClassCount {
    fn add(&mut self, is_large: bool) -> Result<()> {
        self.0 += usize::from(is_large);
        match self.0 {
            ..=MAX_CLASSES => Ok(()),
            _ => {
                Err(Error::too_large(r"the number of classes such as \w in the regex", MAX_CLASSES))
            }
        }
    }
}

impl ast::Visitor for ClassCount {
    type Output = ();
    type Err = Error;

    fn finish(self) -> Result<()> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        self.add(matches!(ast, Ast::ClassUnicode(_) | Ast::ClassPerl(_)))
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<()> {
        self.add(match item {
            ast::ClassSetItem::Range(range) => range.end.c as u32 - range.start.c as u32 > 4096,
            _ => matches!(item, ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Perl(_)),
        })
    }
}
