//! Rows that sum up other rows, found by their labels and by their arithmetic.
//!
//! Floats serve here, since a total may be rounded and nothing found here changes a number.

use std::collections::{BTreeMap, BTreeSet};

use crate::table::csv::vocabulary::Label;

/// How far a rounded total may be off, as a share of it: for any row, and for an unusual one.
const SLACK: f64 = 0.02;
const LABELLED_SLACK: f64 = 0.1;

/// Below so many times the values' last place, as in 10, 20, 30, a sum may come about by chance.
const SMALL: f64 = 20.;

/// A match to within one part in so many seldom comes about by chance.
const RARE: f64 = 150.;

/// A sum of both signs wanders, and meets any value in the end. It is followed for so many rows.
const LONGEST_GROUP: usize = 1000;

/// The same for a subtotal in the middle, which has less to confirm it.
const LONGEST_SIGNED: usize = 32;

/// How many rows, such as an average and a count, may stand between a total and the table's end.
const TRAILING: usize = 3;

pub(crate) struct Totals<'a> {
    rows: usize,
    labels: &'a [(usize, Label)],
    /// Whether the rows start with dates or the like, so that a total's row would stand out.
    is_dated: bool,
    found: BTreeSet<usize>,
    /// The rows that may be sums by chance, each with the number of columns in which it is one.
    votes: BTreeMap<usize, usize>,
    voters: usize,
}

impl<'a> Totals<'a> {
    pub(crate) fn new(rows: usize, labels: &'a [(usize, Label)], is_dated: bool) -> Self {
        let is_total = |&&(row, label): &&(usize, Label)| {
            label == Label::Certain || (label == Label::Likely && (row == 0 || row + 1 == rows))
        };
        Self {
            rows,
            labels,
            is_dated,
            found: labels
                .iter()
                .filter(is_total)
                .map(|&(row, _)| row)
                .collect(),
            votes: BTreeMap::new(),
            voters: 0,
        }
    }

    /// Looks at a column's integers. One that counts the rows has no say beside others.
    pub(crate) fn check(&mut self, values: &[f64], range: [f64; 2], is_alone: bool) {
        let counts = || values.windows(2).all(|pair| pair[1] == pair[0] + 1.);
        let Some(series) = Series::new(values, range).filter(|_| is_alone || !counts()) else {
            return;
        };
        let last = self.rows - 1;
        let mut matches = series.labelled(self.labels);
        let ends = [
            series.unlabelled(|step| step),
            series.unlabelled(|step| last - step),
        ];
        for (rows, is_sure) in ends.into_iter().flatten() {
            if is_sure || !self.is_dated {
                matches.extend(rows.into_iter().map(|row| (row, is_sure)));
            }
        }
        if !self.is_dated {
            let means = [0, last]
                .into_iter()
                .filter(|&row| series.is_lone_mean(row));
            self.found.extend(means.chain(series.subtotals()));
        }
        self.voters += 1;
        matches.sort_unstable();
        matches.dedup();
        for (row, is_sure) in matches {
            match is_sure {
                true => _ = self.found.insert(row),
                false => *self.votes.entry(row).or_default() += 1,
            }
        }
    }

    /// The rows in doubt, in order.
    pub(crate) fn rows(mut self) -> Vec<usize> {
        let agreed = self
            .votes
            .iter()
            .filter(|(_, votes)| 2 * **votes >= self.voters);
        self.found.extend(agreed.map(|(row, _)| row));
        // Unusual rows at the end, below a total, are its average, its maximum and so on.
        let ending = self.labels.iter().rev().zip((0..self.rows).rev());
        let run = ending.take_while(|((row, _), place)| row == place).count();
        if let Some(&first) = self
            .found
            .range(self.rows - run..)
            .next()
            .filter(|_| run < self.rows)
        {
            self.found.extend(first..self.rows);
        }
        self.found.into_iter().filter(|_| self.rows > 1).collect()
    }
}

/// Some rows added up, and how many of them are not 0.
#[derive(Clone, Copy, Default)]
struct Run {
    sum: f64,
    terms: usize,
    rows: usize,
}

impl Run {
    #[inline]
    fn with(self, value: f64) -> Self {
        Self {
            sum: self.sum + value,
            terms: self.terms + usize::from(value != 0.),
            rows: self.rows + 1,
        }
    }

    fn of(values: &[f64]) -> Self {
        values
            .iter()
            .fold(Self::default(), |run, &value| run.with(value))
    }

    fn since(self, earlier: Self) -> Self {
        Self {
            sum: self.sum - earlier.sum,
            terms: self.terms - earlier.terms,
            rows: self.rows - earlier.rows,
        }
    }
}

/// The place of an integer's last digit that is not 0.
fn last_place(value: f64) -> f64 {
    let (mut digits, mut place) = (value as i64, 1.);
    while digits != 0 && digits % 10 == 0 {
        (digits, place) = (digits / 10, place * 10.);
    }
    place
}

struct Series<'a> {
    values: &'a [f64],
    /// The place to which most values are rounded.
    grain: f64,
    /// The least value and the greatest, or 0.
    range: [f64; 2],
    whole: Run,
}

impl<'a> Series<'a> {
    /// `None` if all values are 0.
    fn new(values: &'a [f64], range: [f64; 2]) -> Option<Self> {
        let some = values.iter().filter(|&&value| value != 0.).take(30);
        let mut places: Vec<_> = some.map(|&value| last_place(value)).collect();
        places.sort_by(f64::total_cmp);
        Some(Self {
            values,
            whole: Run::of(values),
            grain: *places.get(places.len() / 3)?,
            range,
        })
    }

    /// Whether `value` is `exact`, if it was rounded or its `terms` were.
    #[inline]
    fn is_near(&self, value: f64, exact: f64, terms: usize, slack: f64) -> bool {
        let (error, size) = ((value - exact).abs(), value.abs());
        let rounding = || (last_place(value) / 2.).max(self.grain * 0.75 * (terms as f64).sqrt());
        error < slack * size && (error <= 1e-9 * size || error <= rounding())
    }

    fn is_mean(&self, value: f64, run: Run) -> bool {
        let is_over = |count: usize| self.is_near(value, run.sum / count as f64, 1, LABELLED_SLACK);
        run.terms > 1 && (is_over(run.rows) || is_over(run.terms))
    }

    /// Whether some values lie so far from this one that a mean seldom meets it by chance.
    fn is_spread(&self, value: f64, places: f64) -> bool {
        let place = last_place(value).min(self.grain * 10.);
        self.values
            .iter()
            .any(|other| (other - value).abs() > places * place)
    }

    /// The unusual rows that equal the sum or the mean of the plain ones around them, and whether
    /// that is too exact for chance.
    fn labelled(&self, labels: &[(usize, Label)]) -> Vec<(usize, bool)> {
        if labels.is_empty() {
            return Vec::new();
        }
        // The plain rows before each unusual one, between none and all of them.
        let (mut before, mut run, mut next) = (vec![Run::default()], Run::default(), 0);
        for end in labels
            .iter()
            .map(|&(row, _)| row)
            .chain([self.values.len()])
        {
            run = self.values[next..end]
                .iter()
                .fold(run, |run, &value| run.with(value));
            before.push(run);
            next = end + 1;
        }
        let (all, mut matches, mut named) = (run, Vec::new(), Vec::new());
        for (&(row, label), around) in labels.iter().zip(before.windows(3)) {
            let (value, above) = (self.values[row], around[1]);
            let runs = [above.since(around[0]), around[2].since(above), above, all];
            // A subtotal that says so may be out of date.
            let is_sum = |run: Run| match label {
                Label::Odd | Label::Hinting => {
                    run.terms > 1 && self.is_near(value, run.sum, run.terms, LABELLED_SLACK)
                }
                _ => (value - run.sum).abs() < LABELLED_SLACK * value.abs(),
            };
            let is_mean = |run| self.is_mean(value, run);
            let is_at_end = above.rows.min(all.rows - above.rows) < TRAILING;
            let is_large = value.abs() > SMALL * self.grain;
            if label >= Label::Likely {
                if runs.into_iter().any(|run| is_sum(run) || is_mean(run)) {
                    named.push((row, true));
                }
            } else if is_at_end && is_sum(all) {
                matches.push((row, true));
            } else if runs.into_iter().any(is_sum) {
                matches.push((row, is_large));
            } else if row.min(self.values.len() - 1 - row) < TRAILING
                && is_mean(above)
                && ((label == Label::Odd && labels.len() <= TRAILING)
                    || self.is_spread(value, SMALL))
            {
                matches.push((row, false));
            }
        }
        // Among many unusual rows, a few match by chance.
        let names = labels
            .iter()
            .filter(|(_, label)| *label >= Label::Likely)
            .count();
        for (found, tried) in [(&mut matches, labels.len() - names), (&mut named, names)] {
            if 3 * found.len() < tried {
                found.retain(|&(row, is_sure)| {
                    is_sure && self.is_near(self.values[row], all.sum, all.terms, SLACK)
                });
            }
        }
        [matches, named].concat()
    }

    /// The totals that only arithmetic gives away, from the end where `row_at` starts, and
    /// whether they are too exact for chance.
    fn unlabelled(&self, row_at: impl Fn(usize) -> usize) -> Option<(Vec<usize>, bool)> {
        let at = |step| self.values[row_at(step)];
        let mut rest = self.whole;
        for start in 0..=TRAILING.min(self.values.len() - 1) {
            rest = rest.since(Run::of(&[at(start)]));
            let (mut steps, all) = self.groups(start, &at).unwrap_or((Vec::new(), rest));
            // Away from the end it takes more terms, or 10, 20, 30, 40 would be in doubt.
            let is_grand = |step: &usize| self.is_near(at(*step), all.sum, all.terms, SLACK);
            let is_mean = |step: &usize| self.is_mean(at(*step), all);
            let summary = 0..start + usize::from(steps.is_empty());
            let is_explained = summary
                .clone()
                .all(|step| is_grand(&step) || (is_mean(&step) && all.terms > 2));
            let has_total = !steps.is_empty() || (0..=start).any(|step| is_grand(&step));
            if has_total && all.terms > steps.len().max(1) && (is_explained || all.terms > 3) {
                let is_exact = |step| (at(step) - all.sum).abs() < self.grain / 2.;
                let is_sure = (steps.len() > 1 || (0..=start).any(is_exact))
                    && all.sum.abs() > SMALL * self.grain;
                if is_explained || is_sure {
                    steps.extend(summary);
                    return Some((steps.into_iter().map(row_at).collect(), is_sure));
                }
            }
        }
        None
    }

    /// Splits all values from `start` on into groups, each a total and then its terms. Gives the
    /// totals' places and all the terms.
    fn groups(&self, start: usize, at: &impl Fn(usize) -> f64) -> Option<(Vec<usize>, Run)> {
        let (end, mut steps, mut all) = (self.values.len(), Vec::new(), Run::default());
        let mut step = start;
        while step < end {
            steps.push(step);
            let (total, mut run) = (at(step), Run::default());
            let fits = |run: Run| self.is_near(total, run.sum, run.terms, SLACK);
            step += 1;
            // Take terms until they fit, and the next one would not bring them nearer.
            while step < end {
                let longer = run.with(at(step));
                if (longer.sum - total).abs() > (run.sum - total).abs() {
                    if fits(run) {
                        break;
                    } else if self.range.contains(&0.) || run.rows > LONGEST_GROUP {
                        return None;
                    }
                }
                (run, step) = (longer, step + 1);
            }
            fits(run).then_some(())?;
            all = Run {
                sum: all.sum + run.sum,
                terms: all.terms + run.terms,
                rows: all.rows + run.rows,
            };
        }
        Some((steps, all))
    }

    /// Whether a row is exactly the sum of some unequal rows, which start next to it.
    fn adds_up<'v>(&self, row: usize, terms: impl Iterator<Item = &'v f64>) -> bool {
        let (total, mut run, mut first) = (self.values[row], Run::default(), None);
        let reach = if self.range.contains(&0.) {
            usize::MAX
        } else {
            LONGEST_SIGNED
        };
        for &term in terms.take(reach) {
            run = run.with(term);
            if run.sum == total {
                return run.terms > 1 && (run.terms > 2 || first != Some(term));
            } else if self.range.contains(&0.) && run.sum.abs() > total.abs() {
                break;
            }
            first.get_or_insert(term);
        }
        false
    }

    /// The subtotals in the middle. Each row tried may match by chance, so only a short column of
    /// large numbers has all of its rows tried. Otherwise, it is the one that is furthest from 0.
    fn subtotals(&self) -> Vec<usize> {
        let (values, [least, most]) = (self.values, self.range);
        let peak = if most > -least { most } else { least };
        let odds = |row: usize| values[row].abs() / last_place(values[row]).max(self.grain);
        let is_subtotal = |row: usize, tries: usize| {
            let is_from_top = || values[..row].iter().sum::<f64>() == values[row];
            let chances = if row <= LONGEST_SIGNED && is_from_top() {
                1
            } else {
                4 * tries
            };
            odds(row) > RARE * chances as f64
                && (self.adds_up(row, values[..row].iter().rev())
                    || self.adds_up(row, values[row + 1..].iter()))
        };
        let highest = values.iter().position(|&value| value == peak);
        let early =
            (0..values.len().min(LONGEST_SIGNED)).filter(|&row| is_subtotal(row, values.len()));
        early
            .chain(highest.filter(|&row| is_subtotal(row, 1)))
            .collect()
    }

    /// Whether a row is the mean of all the others, more exactly than chance would have it.
    fn is_lone_mean(&self, row: usize) -> bool {
        let value = self.values[row];
        let run = self.whole.since(Run::of(&[value]));
        let error = (value - run.sum / run.rows as f64).abs();
        run.terms > 2
            && error <= last_place(value).min(self.grain * 10.) / 2.
            && self.is_spread(value, 2. * RARE)
    }
}
