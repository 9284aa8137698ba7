// Generated from the Rust types by `./build.sh types`. Do not edit.

/** WGS84 degrees. */
export type LonLat = [lon: number, lat: number];
export type Box = [west: number, south: number, east: number, north: number];

/** A part of the map. Each polygon is its outer ring and then its holes. */
export type Zone =
  | Box
  | { type: "Polygon"; coordinates: number[][][] }
  | { type: "MultiPolygon"; coordinates: number[][][][] };

type FeatureOf<Shape, Name> = {
  type: "Feature";
  geometry: Extract<Geometry, { type: Shape }>;
  properties: Extract<Role, { role: Name }>;
};

export type GridPathFeature = FeatureOf<"LineString", "grid_path">;
export type RunFeature = FeatureOf<"LineString", Direction>;
export type StationFeature = FeatureOf<"Point", "station">;
export type StopFeature = FeatureOf<"Point", "stop">;
export type PlanFeature = GridPathFeature | RunFeature | StationFeature | StopFeature;
export type Plan = FeatureCollection;

/**
 * What residents can reach by transit and on foot.
 */
export type AccessChange = {
/**
 * What is counted.
 */
of: Opportunity, minutes: number,
/**
 * Where the city has ages.
 */
under_18: GroupAccess | null, over_65: GroupAccess | null,
/**
 * What the mean one of them reaches.
 */
before: number, after: number, residents_gaining: number, residents_losing: number, };

/**
 * Errors on routes whose counts the model did not see.
 */
export type Accuracy = {
/**
 * Routes with a weekday count.
 */
routes: number,
/**
 * The sum of absolute errors over the sum of counts, by place only.
 */
wape_place: number,
/**
 * The same with each route's timetable.
 */
wape_service: number,
/**
 * The share of counts inside the 80% range.
 */
range_coverage: number, };

/**
 * What a scenario changes.
 */
export type Assessment = { name: string | null, day: Day, period: Period,
/**
 * The routes added, then those changed, then those proposed.
 */
routes: Array<FeatureCollection>,
/**
 * In the same order, with the removed routes among the changed.
 */
edits: Array<Edit>, riders: RidersChange, access: AccessChange, cost: CostChange,
/**
 * The zones whose access changes.
 */
zones: ZoneMap<ZoneChange>,
/**
 * Where the scenario asks for one.
 */
proposal: Proposal | null, warnings: Array<Warning>, timing: AssessmentTiming, };

/**
 * What one call of [`Assessor::advance`] gave.
 */
export type AssessmentStep = {
/**
 * The last step always has one. So has each step that proposes another route.
 */
assessment: Assessment | null,
/**
 * From 0 to 1.
 */
progress: number, done: boolean, };

/**
 * How long an assessment took.
 */
export type AssessmentTiming = {
/**
 * All but loading the pack and preparing today's network.
 */
total_ms: number, };

export type Call = { name: string,
/**
 * On this direction's line.
 */
position: [number, number],
/**
 * Distance and time from the first call.
 */
km: number, minutes: number,
/**
 * The `order` of the station that this call serves.
 */
station: number | null,
/**
 * The `stop_id` of the stop in operation that it reuses.
 */
stop_id: string | null,
/**
 * Boardings a day. Over both directions they add up to `pf`.
 */
boardings: number,
/**
 * The names of the routes in operation within a short walk.
 */
transfers: Array<string>, };

/**
 * All that a `city.toml` says.
 */
export type CitySetup = {
/**
 * Empty where nothing suggests one.
 */
name: string, attribution: string, files: Array<SurveyedFile>, bbox: Box | null, currency: string | null,
/**
 * Bus boardings of the whole network in a year.
 */
annual_total: number | null,
/**
 * Every other key, as TOML.
 */
other_settings: string, };

/**
 * The change in what the buses take. Trains and ferries are not in it.
 */
export type CostChange = { buses: number,
/**
 * `bus_hours` times `hourly`.
 */
yearly: number,
/**
 * In a year.
 */
bus_hours: number,
/**
 * The cost of one bus for one hour.
 */
hourly: number, currency: string, };

export type Day = "weekday" | "saturday" | "sunday";

export type Direction = "outbound" | "inbound";

/**
 * What is done to one route.
 */
export type Edit = { kind: EditKind,
/**
 * Its index in the scenario's `add` or `change`.
 */
entry: number | null,
/**
 * Its index in `routes`; `None` if it is removed.
 */
route: number | null,
/**
 * A new route's is `new-1`, `new-2` and so on.
 */
route_id: string, name: string, mode: Mode,
/**
 * On the scenario's day.
 */
headway_min: PeriodHeadways,
/**
 * Its service on the days asked for, as the GTFS export has it.
 */
timetable: Array<Span>,
/**
 * The change in buses at its busiest, and in their cost.
 */
buses: number, yearly_cost: number, riders_per_bus_hour: number | null,
/**
 * The route in operation that runs beside half of it or more.
 */
repeats: Repeated | null, };

/**
 * How a route comes to be in an assessment.
 */
export type EditKind = "added" | "changed" | "removed" | "proposed";

/**
 * Why something was refused. Programs match on these, in `snake_case`, so none is ever renamed.
 */
export type ErrorCode = "io" | "bad_config" | "bad_data" | "too_large" | "not_a_pack" | "damaged_pack" | "pack_too_new" | "bad_query" | "unknown_key" | "empty_area" | "station_outside_area" | "station_off_road" | "unreachable" | "limit_too_short" | "too_many_stations" | "too_few_stations" | "out_of_budget" | "unknown_route" | "conflicting_edits" | "no_service" | "too_few_buses";

export type Feature = { "type": "Feature", geometry: Geometry, properties: Role, };

export type FeatureCollection = { "type": "FeatureCollection",
/**
 * The grid path, both directions, the stations in order, then each direction's stops in order.
 */
features: PlanFeature[], summary: Summary, timing: Timing,
/**
 * From `frontier`: the Pareto set, shortest first.
 */
alternatives?: Array<FeatureCollection>,
/**
 * Where the query asked for it: how BiasSpan's trees grew, in order.
 */
trace?: Array<Growth>, };

/**
 * Why a file needs a person's attention.
 */
export type FileDoubt = "unknown" | "unreadable" | "no_known_column" | "no_projection" | "outline" | "spare" | "other_edition" | "archive" | "not_in_config" | "missing";

/**
 * What a file is used as.
 */
export type FileRole = "streets" | "boundary" | "gtfs" | "population" | "jobs" | "pois" | "trips" | "route_counts" | "stop_counts";

/**
 * A place whose name matches a search.
 */
export type Found = { kind: FoundKind, name: string,
/**
 * A street there, which tells apart two places of one name.
 */
near: string | null, position: LonLat, };

/**
 * What a search has found.
 */
export type FoundKind = "crossing" | "street" | "stop" | "district" | "station" | "hospital" | "university" | "school" | "shop" | "landmark";

export type Geometry = { "type": "Point", "coordinates": [number, number] } | { "type": "LineString", "coordinates": Array<[number, number]> };

export type Goal = "pf" | "new_riders";

/**
 * The access of some residents.
 */
export type GroupAccess = {
/**
 * What the mean one of them reaches.
 */
before: number, after: number, residents_gaining: number, residents_losing: number, };

/**
 * One step of one of BiasSpan's trees.
 */
export type Growth = {
/**
 * The `order` of the tree's station.
 */
station: number, from: [number, number], to: [number, number], };

/**
 * What one file gave the city.
 */
export type ImportContribution = { file: string, text: string, };

/**
 * All the faults of one kind in one file.
 */
export type ImportFinding = { file: string, kind: string, count: number, examples: Array<string>, };

/**
 * Something that the city lacks.
 */
export type ImportGap = { key: string, text: string, };

/**
 * How one file was understood.
 */
export type ImportReading = { file: string, format: string,
/**
 * The layer, sheet or zipped file that was read, where there was a choice.
 */
layer: string | null,
/**
 * Our name for each column that was read, and the file's.
 */
columns: Array<[string, string]>, projection: string | null, period: string | null, };

/**
 * The account of an import, for the person who ran it. Print it, or write it as JSON.
 */
export type ImportReport = { used: Array<ImportContribution>, read_as: Array<ImportReading>, skipped: Array<ImportFinding>, assumed: Array<ImportFinding>, missing: Array<ImportGap>, };

/**
 * What a pack holds: the answer of `biasspan info`.
 */
export type Info = { name: string,
/**
 * Credits for the data: show them wherever it is shown.
 */
attribution: string,
/**
 * The format of the file that was opened.
 */
format_version: number,
/**
 * The pack's checksum.
 */
id: string,
/**
 * `[west, south, east, north]`.
 */
bbox: Box, road_cells: number,
/**
 * Routes and stops in operation, of all modes.
 */
routes: number, stops: number,
/**
 * `None` where the city has no such layer.
 */
population: number | null, jobs: number | null,
/**
 * False where the city has no counts, so that its level is judged from its timetable.
 */
calibrated: boolean, accuracy: Accuracy | null,
/**
 * The error, on the routes of `accuracy`, of the riders that a plan shows.
 */
wape_planned: number | null,
/**
 * Minutes between buses, where a query names none.
 */
headway_min: number, currency: string, };

/**
 * A part of a trip.
 */
export type Leg = { kind: LegKind, minutes: number,
/**
 * A walk's path, the stops of a ride, or the one stop of a wait.
 */
line: Array<[number, number]>,
/**
 * Of the route that is ridden or waited for.
 */
route_id?: string,
/**
 * What riders call that route.
 */
route?: string, mode?: Mode,
/**
 * The name of the stop where it starts, unless that is the trip's origin.
 */
from?: string,
/**
 * The name of the stop where it ends, unless that is the trip's destination.
 */
to?: string, };

/**
 * What one does on a leg.
 */
export type LegKind = "walk" | "wait" | "ride";

export type Method = "frontier" | "biasspan" | "dijkstra" | "bfs" | "iddfs" | "best-first" | "distance-astar" | "pf-astar" | "brute-force" | "ordered";

export type Mode = "bus" | "rail" | "other";

/**
 * What access is counted in.
 */
export type Opportunity = "jobs" | "residents" | "streets";

export type OrdinaryStop = { direction: Direction,
/**
 * Its index in that direction's `calls`.
 */
order: number, name: string, stop_id: string | null, boardings: number, };

/**
 * A part of the day in which service is about even.
 */
export type Period = "am_peak" | "midday" | "pm_peak" | "evening";

/**
 * Minutes between buses; `None` without service.
 */
export type PeriodHeadways = { am_peak: number | null, midday: number | null, pm_peak: number | null, evening: number | null, };

/**
 * What the proposed routes gain, beyond the scenario's other edits.
 */
export type Proposal = { goal: ProposalGoal,
/**
 * Those used.
 */
buses: number,
/**
 * In the goal's unit.
 */
gain: number,
/**
 * `None` in an answer before the last, and where no bus route runs.
 */
in_operation: Reinforcement | null, };

/**
 * What proposed routes should raise.
 */
export type ProposalGoal = "access" | "new_riders" | "pf";

/**
 * A request for a route. Start from `Query::default()` or [`Query::from_json`].
 */
export type Query = {
/**
 * Where the route may go; the whole city if `None`.
 */
area?: Zone, must_visit?: LonLat[],
/**
 * How many more stations to place: exactly this many.
 */
recommended?: number,
/**
 * The most that the bus drives in either direction.
 */
max_length_km?: number, method?: Method, goal?: Goal, avoid?: Zone[], loop?: boolean, day?: Day,
/**
 * Minutes between buses; the city's setting if `None`.
 */
headway_min?: number, seed?: number,
/**
 * Whether the plan should carry how BiasSpan's trees grew.
 */
trace?: boolean, };

export type Rank = { place: number, of: number, };

/**
 * A refusal.
 */
export type RefusalFields = { code: ErrorCode,
/**
 * The cause and the remedy, in English.
 */
message: string,
/**
 * The index in `must_visit` of the station at fault.
 */
station?: number,
/**
 * The nearest `[lon, lat]` that would work for that station.
 */
suggestion?: [number, number],
/**
 * A length limit that would be enough.
 */
needed_km?: number,
/**
 * A number of buses that would be enough.
 */
needed_buses?: number,
/**
 * The part of a scenario at fault, such as `add[0]`.
 */
entry?: string,
/**
 * Every fault of a scenario. The other fields are the first one's, but the message lists them all.
 */
faults?: Array<RefusalFields>, };

/**
 * A route in operation with more buses.
 */
export type Reinforced = { route_id: string, name: string, buses: number, headway_min: PeriodHeadways, };

/**
 * What the buses would gain on the best routes in operation instead.
 */
export type Reinforcement = { gain: number, buses: number, changes: Array<Reinforced>, };

/**
 * A route in operation that another one follows.
 */
export type Repeated = { route_id: string, name: string,
/**
 * Of the follower's calls, those within a short walk of this route.
 */
share: number, };

/**
 * Boardings on the scenario's day.
 */
export type RidersChange = {
/**
 * The change in daily trips by transit.
 */
new: number,
/**
 * Every route that is edited or whose riders change, the largest change first.
 */
by_route: Array<RouteRiders>,
/**
 * The same for trains and ferries without counts, of which only the change is known.
 */
uncounted: Array<UncountedRoute>, };

export type RidersTaken = { route_id: string, name: string, riders: number, };

export type Role = { "role": "grid_path" } | { "role": "outbound" } & Run | { "role": "inbound" } & Run | { "role": "station" } & Station | { "role": "stop" } & OrdinaryStop;

/**
 * A route of today's network, on one kind of day.
 */
export type RouteInOperation = { route_id: string, name: string, long_name: string, mode: Mode, headway_min: PeriodHeadways,
/**
 * At its busiest.
 */
buses: number,
/**
 * Of its most frequent trip.
 */
length_km: number, termini: [[number, number], [number, number]], line: Array<[number, number]>,
/**
 * Boardings a day; `None` for a train or a ferry without a count.
 */
riders: number | null,
/**
 * Whether `riders` is a count, not an estimate.
 */
counted: boolean, riders_per_bus_hour: number | null, };

/**
 * One route's daily boardings.
 */
export type RouteRiders = { route_id: string, name: string, mode: Mode, before: number, after: number, };

/**
 * One direction of the route.
 */
export type Run = { length_km: number, minutes: number,
/**
 * Everywhere that the bus stops, stations and both termini included, in order.
 */
calls: Array<Call>, };

export type Service = { headway_min: number, hours: number, speed_kmh: number,
/**
 * One way: the mean of the two directions.
 */
travel_min: number, buses: number, yearly_cost: number,
/**
 * `None` where nobody rides.
 */
cost_per_rider: number | null, currency: string, timezone: string | null, };

/**
 * How much the route looks like a bus route: in each respect, the worse of its two directions.
 */
export type ShapeSummary = { turns_per_km: number, residential_share: number,
/**
 * Length over the straight distance between the termini; for a loop, over twice its width.
 */
detour: number, };

/**
 * A stretch of one kind of day in which a route keeps one headway.
 */
export type Span = { day: Day,
/**
 * Hours since midnight.
 */
from_hour: number, to_hour: number, headway_min: number, };

export type Station = { kind: StationKind,
/**
 * Its place along the outbound line, from 0.
 */
order: number, name: string,
/**
 * Its index in the query's `must_visit`.
 */
must_visit_index: number | null,
/**
 * Boardings a day, both directions together.
 */
boardings: number, };

export type StationKind = "must_visit" | "recommended";

export type Summary = {
/**
 * A method's name, or `drawn`.
 */
method: Method | 'drawn', city: string, attribution: string, day: Day, loop: boolean,
/**
 * The paper's two objectives, on the grid path.
 */
grid_pf: number, grid_length_km: number,
/**
 * Boardings a day on the streets, and the range that holds 80% of held-out routes.
 */
pf: number, pf_low: number, pf_high: number, new_riders: number,
/**
 * The mean of the two directions.
 */
length_km: number,
/**
 * The limit kept to: the query's, or the one that `frontier` picked.
 */
max_length_km: number | null,
/**
 * From `frontier`: the shortest and longest `length_km` among the alternatives.
 */
length_range_km: [number, number] | null,
/**
 * False where the city has no counts, so that the figures rest on another city's riders.
 */
calibrated: boolean,
/**
 * Within 400 m; `None` where the city lacks the layer.
 */
residents: number | null, jobs: number | null,
/**
 * Residents who had no stop within 400 m before.
 */
newly_served_residents: number | null,
/**
 * The routes in operation that lose the most riders, most first.
 */
taken_from: Array<RidersTaken>, transfers: Array<Transfer>,
/**
 * Its place by riders among the city's bus routes, itself included; `None` without any.
 */
rank: Rank | null, service: Service, shape: ShapeSummary,
/**
 * Cells that the method's search visited.
 */
cells_visited: number, warnings: Array<Warning>, };

/**
 * What a folder holds.
 */
export type Survey = { setup: CitySetup,
/**
 * A sample of the feeds' stops.
 */
stops: Array<[number, number]>,
/**
 * A rectangle round the stops, with a walk to spare.
 */
stops_bbox: Box | null, };

/**
 * A file, or a feed's folder, and what it was taken for.
 */
export type SurveyedFile = { path: string,
/**
 * Such as `GeoTIFF`. Empty where it is not known.
 */
format: string,
/**
 * None for a file that is not used.
 */
role: FileRole | null,
/**
 * What an unused file would most likely serve as.
 */
likely_role: FileRole | null, doubt: FileDoubt | null,
/**
 * Why it cannot be read, with the remedy, in English.
 */
problem: string | null,
/**
 * The names of its columns.
 */
headers: Array<string>,
/**
 * Its table under `[columns]`.
 */
columns: { [key in string]: string }, };

export type Timing = {
/**
 * The method itself, stations included.
 */
search_ms: number,
/**
 * All but loading the pack.
 */
total_ms: number, };

export type Transfer = { route_id: string, name: string, mode: Mode,
/**
 * The name of the new route's nearest stop.
 */
at: string, };

/**
 * The trip of the departure whose time is the median.
 */
export type Trip = {
/**
 * From door to door: the sum of the legs.
 */
minutes: number,
/**
 * When it starts, as `07:42`.
 */
departure: string, legs: Array<Leg>, };

/**
 * The change in daily boardings of a route whose riders are unknown.
 */
export type UncountedRoute = { route_id: string, name: string, mode: Mode, change: number, };

export type Warning = {
/**
 * `uncalibrated`, `old_pack`, `population_unknown`, `short_route`, `station_moved`, `shortest_route_instead` or
 * `shape_costs_riders`.
 */
code: string, message: string, };

/**
 * What is within reach of one zone.
 */
export type ZoneChange = { before: number, after: number, change: number, residents: number, };

/**
 * One zone of a [`ZoneMap`].
 */
export type ZoneFeature<Properties> = { type: 'Feature', geometry: ZoneOutline, properties: Properties, };

/**
 * A GeoJSON FeatureCollection of square zones.
 */
export type ZoneMap<Properties> = { type: 'FeatureCollection', features: Array<ZoneFeature<Properties>>, };

/**
 * A GeoJSON Polygon.
 */
export type ZoneOutline = { "type": "Polygon", "coordinates": [[[number, number], [number, number], [number, number], [number, number], [number, number]]] };

/**
 * The minutes to one zone.
 */
export type ZoneTime = { minutes: number, };
