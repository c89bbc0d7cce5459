//! The words that tables use for totals and for truth values, in many languages.

use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// Labels a total or an average, and little else.
    Total,
    /// Labels a figure about other rows, but is also a name or an everyday word.
    Statistic,
    True,
    False,
    Yes,
    No,
}

const WORDS: [(Meaning, &str); 6] = [
    (
        Meaning::Total,
        "total totals subtotal subtotals grandtotal sum average avg mean median stdev summe zwischensumme \
         gesamtsumme gesamt insgesamt durchschnitt mittelwert ø ⌀ σ ∑ totaux moyenne totale subtotale \
         totales promedio totaal subtotaal gemiddelde totalt summa delsumma yhteensä keskiarvo \
         suma razem ogółem średnia celkem součet spolu összesen ukupno toplam ortalama jumlah \
         σύνολο итого итог всего сумма среднее всього разом общо المجموع الإجمالي जोड़ รวม \
         合计 小计 总计 合計 小計 總計 総計 平均 합계 소계 총계 평균",
    ),
    (
        Meaning::Statistic,
        "all overall min max minimum maximum count std ytd alle mittel anzahl \
         somme tous ensemble somma soma media média todos tutti som alt tổng 計 계",
    ),
    (
        Meaning::True,
        "true wahr vrai verdadero verdadeiro vero waar sant sandt sann tosi prawda pravda igaz \
         doğru истина",
    ),
    (
        Meaning::False,
        "false falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanliş \
         yanlış ложь",
    ),
    (Meaning::Yes, "yes y t ja oui sí sì si sim да 是"),
    (Meaning::No, "no n f nein nee nej nei non não нет 否"),
];

/// A longer text is a description, and no label.
const LONGEST: usize = 60;

struct Vocabulary {
    /// Has the hash of each word's start and of its end, which turns away nearly every cell at once.
    ends: Vec<bool>,
    meanings: BTreeMap<&'static str, Meaning>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let (mut ends, mut meanings) = (vec![false; 1 << u16::BITS], BTreeMap::new());
    for (meaning, words) in WORDS {
        for word in words.split(' ') {
            let capitals = word.to_uppercase();
            let title = String::from_iter(capitals.chars().take(1).chain(word.chars().skip(1)));
            for hash in [word, &capitals, &title].into_iter().flat_map(hashes) {
                ends[hash] = true;
            }
            meanings.insert(word, meaning);
        }
    }
    Vocabulary { ends, meanings }
});

#[inline]
fn is_break(next: char) -> bool {
    !next.is_ascii_alphabetic() && matches!(next, '\0'..='\u{bf}' | '\u{3000}' | '：' | '（' | '）')
}

/// The hashes of a text's first and last letters. The case of ASCII makes no difference.
#[inline]
fn hashes(text: &str) -> [usize; 2] {
    let bytes = match text.as_bytes() {
        bytes @ [first, .., last] if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() => {
            bytes
        }
        _ => text.trim_matches(is_break).as_bytes(),
    };
    let mix = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(0, |hash: u16, byte| {
                hash.wrapping_mul(37) ^ u16::from(byte & 0x1f)
            })
            .into()
    };
    match *bytes {
        [0x80..=0xff, _, _, _, ..] => [mix(&bytes[..4]), mix(&bytes[bytes.len() - 3..])],
        [_, _, _, ..] => [mix(&bytes[..3]), mix(&bytes[bytes.len() - 3..])],
        _ => [mix(bytes); 2],
    }
}

/// What a word means, in any case.
pub(super) fn meaning(word: &str) -> Option<Meaning> {
    let is_likely = word.len() <= LONGEST && hashes(word).iter().all(|&hash| VOCABULARY.ends[hash]);
    is_likely.then(|| VOCABULARY.meanings.get(&*word.to_lowercase()).copied())?
}

/// How much a text suggests that its row sums up other rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    Plain,
    /// It is blank where others are filled, or a word where others start with digits.
    Odd,
    /// It has a word such as "all" or "max".
    Hinting,
    /// It has a word such as "total" among others, or starts with a word in place of a date.
    Likely,
    Certain,
}

/// Judges a text by its first and last words.
#[inline]
pub(super) fn label(text: &str) -> Label {
    match text.len() <= LONGEST && hashes(text).iter().any(|&hash| VOCABULARY.ends[hash]) {
        true => label_of_words(text),
        false => Label::Plain,
    }
}

fn label_of_words(text: &str) -> Label {
    let mut words = text.split(is_break).filter(|word| !word.is_empty());
    match [words.next(), words.next_back()].map(|word| word.map(meaning)) {
        [Some(Some(Meaning::Total)), None] => Label::Certain,
        found if found.contains(&Some(Some(Meaning::Total))) => Label::Likely,
        found if found.contains(&Some(Some(Meaning::Statistic))) => Label::Hinting,
        _ => Label::Plain,
    }
}
