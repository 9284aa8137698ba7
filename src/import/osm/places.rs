//! Sorts places into categories, by their OSM tags or by a word in a table.

use super::element::Tags;
use crate::city::PoiCategory;

/// Each category's own name, then OSM's values and other usual words for it.
const WORDS: [(PoiCategory, &str); 7] = [
    (PoiCategory::Food, "food restaurant cafe café fast_food food_court pub bar biergarten ice_cream dining"),
    (
        PoiCategory::Shop,
        "shop shopping retail store supermarket grocery convenience bakery mall market marketplace",
    ),
    (PoiCategory::Education, "education school college university library language_school music_school"),
    (PoiCategory::Childcare, "childcare child_care kindergarten daycare day_care nursery preschool"),
    (
        PoiCategory::Health,
        "health healthcare health_care hospital clinic doctors doctor dentist pharmacy nursing_home",
    ),
    (
        PoiCategory::Leisure,
        "leisure recreation entertainment culture sport cinema theatre theater arts_centre nightclub museum gallery zoo \
         attraction stadium sports_centre fitness_centre gym park playground",
    ),
    (
        PoiCategory::Other,
        "other bank post_office townhall courthouse police place_of_worship community_centre social_facility hotel office",
    ),
];

/// The category that a word such as "Fast food" or "schools" stands for.
pub fn category_of(word: &str) -> Option<PoiCategory> {
    if word.is_empty() {
        return None;
    }
    let word = word.trim_end_matches('.').to_lowercase().replace([' ', '-'], "_");
    let singular = word.strip_suffix('s').unwrap_or(&word);
    WORDS
        .iter()
        .find(|(_, words)| words.split(' ').any(|known| known == word || known == singular))
        .map(|found| found.0)
}

/// `None` for what nobody takes a bus to, such as a bench.
pub fn category_of_tags(tags: Tags) -> Option<PoiCategory> {
    let has = |key| !matches!(tags.get(key), "" | "no" | "vacant");
    let by_value = ["amenity", "leisure", "tourism"].into_iter().find_map(|key| category_of(tags.get(key)));
    let by_key =
        [("shop", PoiCategory::Shop), ("healthcare", PoiCategory::Health), ("office", PoiCategory::Other)];
    by_value.or_else(|| by_key.into_iter().find(|(key, _)| has(key)).map(|found| found.1))
}
