//! Matches what a person types against names.

/// Words past these say nothing more, and would make a search slow.
const MOST_WORDS: usize = 8;
/// What stands between two streets, in English and Spanish.
const JOINERS: [&str; 8] = ["&", "/", " and ", " at ", " y ", " con ", " esquina ", " x "];
const ACCENTED: [(&str, char); 12] = [
    ("àáâãäåāăą", 'a'),
    ("çćč", 'c'),
    ("èéêëēėęě", 'e'),
    ("ìíîïīı", 'i'),
    ("ł", 'l'),
    ("ñńň", 'n'),
    ("òóôõöøōő", 'o'),
    ("ř", 'r'),
    ("śşšș", 's'),
    ("ùúûüūůű", 'u'),
    ("ýÿ", 'y'),
    ("źżž", 'z'),
];

/// Words that must each begin a word of a name, in any order.
pub struct Pattern {
    words: Vec<String>,
}

impl Pattern {
    pub fn new(text: &str) -> Self {
        Self { words: folded(text).split_whitespace().take(MOST_WORDS).map(str::to_owned).collect() }
    }

    /// The two streets of a crossing, where the text reads as one.
    pub fn pair(text: &str) -> Option<(Self, Self)> {
        let text = text.to_ascii_lowercase();
        let (first, second) = JOINERS.iter().find_map(|joiner| text.split_once(joiner))?;
        Some((Self::new(first), Self::new(second)))
    }

    /// Lower is better: whole words before beginnings, then short names before long.
    pub fn rank(&self, name: &str) -> Option<u32> {
        const UNFINISHED_WORD: usize = 1000;
        let name = folded(name);
        let mut rank = name.len();
        for typed in &self.words {
            let matches = name.split_whitespace().filter(|word| word.starts_with(typed.as_str()));
            rank += UNFINISHED_WORD * usize::from(matches.map(str::len).min()? > typed.len());
        }
        (!self.words.is_empty()).then_some(rank as u32)
    }

    /// The indices of the best `count` names that match, best first.
    pub fn best(&self, names: &mut dyn Iterator<Item = &str>, count: usize) -> Vec<u32> {
        let mut best: Vec<(u32, u32)> = Vec::new();
        for ranked in (0..).zip(names).filter_map(|(index, name)| Some((self.rank(name)?, index))) {
            best.insert(best.partition_point(|&other| other < ranked), ranked);
            best.truncate(count);
        }
        best.into_iter().map(|(_, index)| index).collect()
    }
}

/// Lower case, without accents or apostrophes, and with spaces for other punctuation.
fn folded(text: &str) -> String {
    let is_dropped = |letter: &char| matches!(letter, '\'' | '’' | '´' | '\u{300}'..='\u{36f}');
    let plain = |letter: char| match letter {
        _ if letter.is_ascii_punctuation() => ' ',
        _ if letter.is_ascii() => letter,
        _ => ACCENTED
            .iter()
            .find(|(accented, _)| accented.contains(letter))
            .map_or(letter, |&(_, plain)| plain),
    };
    text.chars().flat_map(char::to_lowercase).filter(|letter| !is_dropped(letter)).map(plain).collect()
}
