//! The paper's Tables 7 to 12. Each takes the queries that every method solved.

use super::table::{Table, number, p_value};
use crate::evaluate::sample::{Factor, Measure, Sample};
use crate::evaluate::statistics::{Anova, Source, Wilcoxon, deviation, lsd_letters, mean};
use crate::evaluate::trial::Contender;

const METHODS: &[Contender] = Contender::METHODS;

pub fn tables(sample: &Sample) -> [Table; 6] {
    let sample = &sample.complete();
    let groups: Vec<_> = METHODS.iter().map(|&method| sample.values(method, Measure::UNIT_PF)).collect();
    [
        two_way(sample),
        two_way_p_values(sample),
        one_way(&groups),
        least_difference(&groups),
        biasspan_ranks(sample),
        all_ranks(sample),
    ]
}

/// As in the paper, on each method's mean at each level of the factor.
fn by_method_and(factor: Factor, sample: &Sample, measure: Measure) -> Anova {
    let levels = sample.by_level(factor);
    let means = |&method: &Contender| levels.iter().map(|(_, part)| part.mean(method, measure)).collect();
    Anova::two_way(&METHODS.iter().map(means).collect::<Vec<_>>())
}

fn anova_table(title: &str, note: &str, analyses: &[(Anova, &[&str])]) -> Table {
    let mut table = Table::new(title, note, &["Source"], &["DF", "SS", "MS", "F", "p"]);
    let cells = |source: Source, test: [String; 2]| {
        [source.freedom.to_string(), number(source.squares), number(source.mean_square())]
            .into_iter()
            .chain(test)
    };
    for (anova, names) in analyses {
        let mut total = anova.error;
        for (at, (&source, name)) in anova.factors.iter().zip(*names).enumerate() {
            table.row(&[name], cells(source, [number(anova.f_value(at)), p_value(anova.p_value(at))]));
            total =
                Source { freedom: total.freedom + source.freedom, squares: total.squares + source.squares };
        }
        table.row(&["Error"], cells(anova.error, Default::default()));
        table.row(&["Total"], cells(total, Default::default()).take(2).chain(<[String; 3]>::default()));
    }
    table
}

fn two_way(sample: &Sample) -> Table {
    let note =
        "Without replication, on each method's mean in each band of area, then at each count of stations.";
    let names = Factor::ALL.map(|factor| ["Method", factor.name()]);
    let analyses =
        [0, 1].map(|at| (by_method_and(Factor::ALL[at], sample, Measure::UNIT_PF), &names[at][..]));
    anova_table("Two-way ANOVA of unit PF (Table 7)", note, &analyses)
}

fn two_way_p_values(sample: &Sample) -> Table {
    let (title, note) = ("Two-way ANOVA of every objective (Table 8)", "The p-values of the same analyses.");
    let mut table = Table::new(title, note, &["Source"], &Measure::OBJECTIVES.map(|measure| measure.name));
    for factor in Factor::ALL {
        let analyses = Measure::OBJECTIVES.map(|measure| by_method_and(factor, sample, measure));
        for (at, name) in ["Method", factor.name()].into_iter().enumerate() {
            table.row(&[name], analyses.iter().map(|anova| p_value(anova.p_value(at))));
        }
    }
    table
}

fn one_way(groups: &[Vec<f64>]) -> Table {
    let note = format!("On the {} queries that every method solved.", groups[0].len());
    anova_table("One-way ANOVA of unit PF (Table 9)", &note, &[(Anova::one_way(groups), &["Method"])])
}

fn least_difference(groups: &[Vec<f64>]) -> Table {
    let lsd = Anova::one_way(groups).lsd(groups[0].len());
    let note = format!(
        "Methods that share a letter differ by no more than the least significant difference, {}, at the 5% level. The test ignores that the methods had the same queries, so it sees less than Wilcoxon's.",
        number(lsd)
    );
    let mut table = Table::across("Fisher's LSD groups of unit PF (Table 10)", &note, &["Unit PF"], METHODS);
    table.row(&["Mean"], groups.iter().map(|group| number(mean(group))));
    table.row(&["Deviation"], groups.iter().map(|group| number(deviation(group))));
    table.row(&["Group"], lsd_letters(groups, lsd));
    table
}

fn biasspan_ranks(sample: &Sample) -> Table {
    let title = "Wilcoxon signed-rank tests of BiasSpan (Table 11)";
    let note = "Two-sided, ties dropped. A rank is positive where BiasSpan's value is the higher.";
    let mut table = Table::across(title, note, &["Objective", "Figure"], &METHODS[1..]);
    for measure in Measure::OBJECTIVES {
        let test = |&rival: &Contender| Wilcoxon::of(&sample.pairs([Contender::BIASSPAN, rival], measure));
        let tests: Vec<_> = METHODS[1..].iter().map(test).collect();
        table.row(&[measure.name, "p"], tests.iter().map(|test| p_value(test.p_value)));
        table.row(&[measure.name, "Positive ranks"], tests.iter().map(|test| test.positive.to_string()));
        table.row(&[measure.name, "Negative ranks"], tests.iter().map(|test| test.negative.to_string()));
    }
    table
}

fn all_ranks(sample: &Sample) -> Table {
    let title = "Wilcoxon signed-rank tests of unit PF, all pairs (Table 12)";
    let note = "The p-value where the row's method has the greater sum of ranks; else \"behind\", or \"same\" where no query differs.";
    let mut table = Table::across(title, note, &["Method"], METHODS);
    for &method in METHODS {
        let verdict =
            |&rival: &Contender| match Wilcoxon::of(&sample.pairs([method, rival], Measure::UNIT_PF)) {
                _ if rival == method => String::new(),
                Wilcoxon { positive: 0, negative: 0, .. } => "same".to_owned(),
                test if test.first_is_higher => p_value(test.p_value),
                _ => "behind".to_owned(),
            };
        table.row(&[method.name()], METHODS.iter().map(verdict));
    }
    table
}
