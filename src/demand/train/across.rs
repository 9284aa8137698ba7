//! The model in cities that it has never seen.

use super::baselines::Baseline;
use super::lesson::{Lesson, at_level_1};
use super::plot::{self, Panel};
use super::portable::{LeftOut, School};
use super::recipe::Recipe;
use crate::city::City;
use crate::demand::calibrate::folds::{mean, wape};
use crate::demand::level::Judged;
use crate::demand::parts::Weights;
use crate::progress::Progress;
use crate::{Error, ErrorCode, Result};
use rayon::prelude::*;
use std::fmt;

/// Fewer counted routes show too little of how a city's riders are shared.
const LEAST_ROUTES: usize = 5;

/// How one city is predicted by a fit on the others. Errors are the WAPE of its routes' weekday boardings
/// at their own departures, given the city's total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CityScore {
    pub name: String,
    pub routes: usize,
    /// False where its routes' counts are added up from stops. Then it is left out of the means.
    pub is_by_route: bool,
    /// Predicted over counted for the whole city, with no count of its own.
    pub level: f32,
    pub network: f32,
    /// The same network with its hidden layers cut off.
    pub no_hidden: f32,
    /// Ridge regression on the same features.
    pub ridge: f32,
    /// A power of the residents within a walk, and nothing else.
    pub residents: f32,
    /// The share of routes inside the 80% range, given the total and without it.
    pub inside_with_total: f32,
    pub inside_without: f32,
}

/// Weights trained on several cities, with each city scored by a fit on the others. It displays as a
/// Markdown table.
pub struct AcrossCities {
    pub cities: Vec<CityScore>,
    weights: Weights,
    /// What the cities chose for `weights`.
    recipe: Recipe,
    panels: Vec<Panel>,
}

impl AcrossCities {
    /// Refuses fewer than two cities, one given twice, and one with hardly any counts.
    pub fn of(cities: &[&City], progress: &dyn Progress) -> Result<Self> {
        // In order of name, so that the order in which they are given does not change the weights.
        let mut cities = cities.to_vec();
        cities.sort_by(|a, b| a.name.cmp(&b.name));
        let refuse = |message: String| Err(Error::new(ErrorCode::BadData, message));
        if cities.len() < 2 {
            return refuse("Leaving a city out needs two cities or more. Give a pack for each.".to_owned());
        }
        if let Some(twins) = cities.windows(2).find(|pair| pair[0].name == pair[1].name) {
            let name = &twins[0].name;
            return refuse(format!(
                "Two packs are of {name}, so it could not be left out. Give each city once."
            ));
        }
        let lessons = cities.iter().map(|city| Lesson::of_city(city, LEAST_ROUTES)).collect::<Result<_>>()?;
        let each: Vec<LeftOut> = (0..cities.len()).map(|city| LeftOut::from([city])).collect();
        let school = School::new(lessons, &[each, vec![LeftOut::new()]].concat(), progress);
        let (cities, panels) = (0..cities.len()).into_par_iter().map(|city| score(&school, city)).unzip();
        let (weights, recipe) =
            (school.weights(&LeftOut::new()), Recipe::ALL[school.recipe(&LeftOut::new())]);
        Ok(Self { cities, weights, recipe, panels })
    }

    /// The weights from all the cities, as the JSON that the built-in ones are kept in.
    pub fn weights(&self) -> String {
        self.weights.to_json()
    }

    /// Predicted against counted in each city, as SVG.
    pub fn plot(&self) -> String {
        plot::draw("Predicted against counted weekday boardings, in each city left out", &self.panels)
    }
}

fn score(school: &School, city: usize) -> (CityScore, Panel) {
    let (lesson, out) = (&school.lessons[city], LeftOut::from([city]));
    let Weights { network, levels, .. } = school.weights(&out);
    let (recipe, predicted) = (Recipe::ALL[school.recipe(&out)], at_level_1(&network, &lesson.counted));
    let of_counted: f32 = predicted.iter().sum();
    let judged = levels
        .judge(&lesson.supply, of_counted + at_level_1(&network, &lesson.uncounted).iter().sum::<f32>());
    let exact = Judged { level: lesson.riders() / of_counted, doubt: 0.0, ..judged };
    let inside = |judged: Judged| {
        let [low, high] = judged.range();
        let ratios =
            lesson.counted.iter().zip(&predicted).map(|(route, it)| route.riders / (judged.level * it));
        mean(&ratios.map(|ratio| f32::from((low..=high).contains(&ratio))).collect::<Vec<_>>())
    };
    let error = |predicted: &[f32]| wape(lesson.given_the_total(predicted));
    let others: Vec<&Lesson> = school.teachers(&out).into_iter().map(|city| &school.lessons[city]).collect();
    let score = CityScore {
        name: lesson.name.clone(),
        routes: predicted.len(),
        is_by_route: lesson.is_by_route,
        level: judged.level / exact.level,
        network: error(&predicted),
        no_hidden: error(&at_level_1(&school.train(&out, recipe, false), &lesson.counted)),
        ridge: error(&Baseline::Ridge.across(&others, lesson)),
        residents: error(&Baseline::Residents.across(&others, lesson)),
        inside_with_total: inside(exact),
        inside_without: inside(judged),
    };
    let points = lesson.given_the_total(&predicted);
    (score, Panel { title: lesson.name.clone(), points, range: Some(exact.range()) })
}

impl CityScore {
    fn shares(&self) -> [f32; 6] {
        [
            self.network,
            self.no_hidden,
            self.ridge,
            self.residents,
            self.inside_with_total,
            self.inside_without,
        ]
    }
}

impl fmt::Display for AcrossCities {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "Each city by a fit on the others. Errors are the WAPE of pf_planned, given the total.\n"
        )?;
        writeln!(
            out,
            "| City | Routes | Total over counted | Network | No hidden layers | Ridge | Residents alone | In range, with the total | In range, without |\n|{}",
            "---|".repeat(9)
        )?;
        let cells = |shares: [f32; 6]| shares.map(|share| format!(" {:.1}% |", 100.0 * share)).concat();
        let (mut meant, apart): (Vec<_>, Vec<_>) = self.cities.iter().partition(|city| city.is_by_route);
        let apart = if meant.is_empty() { std::mem::replace(&mut meant, apart) } else { apart };
        let row = |out: &mut fmt::Formatter<'_>, city: &CityScore| {
            let (name, note) =
                (city.name.replace(['|', '\n'], " "), if city.is_by_route { "" } else { " (from stops)" });
            writeln!(out, "| {name}{note} | {} | {:.2} |{}", city.routes, city.level, cells(city.shares()))
        };
        meant.iter().try_for_each(|city| row(out, city))?;
        let column = |index: usize| mean(&meant.iter().map(|city| city.shares()[index]).collect::<Vec<_>>());
        writeln!(out, "| Mean | | |{}", cells(std::array::from_fn(column)))?;
        apart.iter().try_for_each(|city| row(out, city))?;
        writeln!(out, "\nAll the cities together choose a network {}.", self.recipe)
    }
}
