//! What the compiler has said of a value or a sink.
//!
//! It names the type, and the route and kind that fstr's own dispatch chooses. Whatever is not
//! recognised here is unknown, and gets the form that is right for any type. A test in `build/probe.rs`
//! fails if fstr renames a type that is matched here.

use crate::read::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Text,
    Path,
    Unsigned,
    /// Or an integer whose type is not settled.
    Signed,
    Float,
    Bool,
    /// One that fstr prints through its `Display`.
    Display,
    Unknown,
}

/// One answer: the type's name, and what fstr makes of it.
#[derive(Clone, PartialEq, Eq)]
pub struct Answer {
    pub name: String,
    pub choice: String,
}

impl Value {
    /// What all the answers for one argument agree on. A file can be compiled more than once.
    pub fn of(answers: &[Answer]) -> Self {
        let mut values = answers.iter().map(Self::of_one);
        values.next().filter(|&first| values.all(|other| other == first)).unwrap_or(Self::Unknown)
    }

    fn of_one(Answer { name, choice }: &Answer) -> Self {
        let mut parts = choice
            .trim_end_matches('>')
            .rsplit(", ")
            .map(|part| words(part).last().unwrap_or_default());
        let (kind, route) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let mentions = |types: &[&str]| words(name).any(|word| types.contains(&word));
        // The compiler may print a name as `fstr::diagnostic` exports it.
        match (route, kind, name.trim_start_matches('&')) {
            (.., "{integer}") => Self::Signed,
            (.., "{float}") => Self::Float,
            _ if mentions(&["Join", "Option"]) => Self::Unknown,
            ("BuiltIn", "Text" | "AText", _) if mentions(&["str", "String", "char"]) => Self::Text,
            ("BuiltIn", "Text" | "AText", _) if mentions(&["Path", "PathBuf"]) => Self::Path,
            ("BuiltIn", "Bool" | "ABool", _) if mentions(&["bool"]) => Self::Bool,
            ("BuiltIn", "Int" | "AnInteger", _)
                if mentions(&["u8", "u16", "u32", "u64", "u128", "usize"]) =>
            {
                Self::Unsigned
            }
            ("BuiltIn", "Int" | "AnInteger", _)
                if mentions(&["i8", "i16", "i32", "i64", "i128", "isize"]) =>
            {
                Self::Signed
            }
            ("BuiltIn", "Float" | "AFloat", _) => Self::Float,
            ("BuiltIn" | "ByDisplay" | "ItsDisplay", "Displayed" | "ADisplayValue", _) => {
                Self::Display
            }
            _ => Self::Unknown,
        }
    }

    /// Whether formatting and dropping it run none of the user's code.
    pub fn is_plain(self) -> bool {
        !matches!(self, Self::Display | Self::Unknown)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sink {
    /// A `Formatter` or a `String`.
    Safe,
    Bytes,
    /// Some other `fmt::Write`, or not known.
    Text,
}

impl Sink {
    pub fn of(Answer { name, choice }: &Answer) -> Self {
        let has = |wanted: &str| words(choice).any(|word| word == wanted);
        let holds_string = has("OtherGuard") && name.trim_end_matches('>').ends_with("String");
        match () {
            () if has("DirectSink") || holds_string => Self::Safe,
            () if has("ByteSink") || has("ByteGuard") => Self::Bytes,
            () => Self::Text,
        }
    }
}

/// The answers for one call.
#[derive(Clone, Default)]
pub struct Answers {
    pub sink: Vec<Answer>,
    /// By argument. It may be short.
    pub arguments: Vec<Vec<Answer>>,
}

impl Answers {
    pub fn of(&self, argument: usize) -> &[Answer] {
        self.arguments.get(argument).map_or(&[], Vec::as_slice)
    }
}
