//! What a city sets in `city.toml` about the service of a new route.

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// The cost of one bus for one hour, in `currency`.
    pub hourly_cost: f32,
    /// An ISO 4217 code.
    pub currency: String,
    pub stop_spacing_m: f32,
    /// Minutes between buses, where a query names none.
    pub headway_min: f32,
    /// Hours of service a day.
    pub service_hours: f32,
    /// Overrides the speed that the city's timetable gives.
    pub speed_kmh: Option<f32>,
    /// The IANA time zone of an exported feed: that of the city's own feed unless set.
    pub timezone: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            hourly_cost: 120.0,
            currency: "USD".to_owned(),
            stop_spacing_m: 400.0,
            headway_min: 15.0,
            service_hours: 18.0,
            speed_kmh: None,
            timezone: None,
        }
    }
}

impl Settings {
    /// The headways that a city or a query may set, in minutes.
    pub const HEADWAYS_MIN: std::ops::RangeInclusive<f32> = 1.0..=240.0;

    /// The first setting that is out of range, as a sentence.
    pub fn fault(&self) -> Option<String> {
        let ranges = [
            ("hourly_cost", Some(self.hourly_cost), 0.0..=1e9),
            ("stop_spacing_m", Some(self.stop_spacing_m), 100.0..=2000.0),
            ("headway_min", Some(self.headway_min), Self::HEADWAYS_MIN),
            ("service_hours", Some(self.service_hours), 1.0..=24.0),
            ("speed_kmh", self.speed_kmh, 4.0..=90.0),
        ];
        ranges.into_iter().find_map(|(key, value, range)| {
            let value = value.filter(|value| !range.contains(value))?;
            Some(format!("`{key}` is {value}; it must be from {} to {}.", range.start(), range.end()))
        })
    }
}
