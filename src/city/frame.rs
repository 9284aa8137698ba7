//! The rectangle of 100 m cells that covers a city (the paper's Definition 1).

use super::Point;
use crate::{Error, ErrorCode, Result, limits};

/// The side of a cell, on the ground.
pub const CELL_M: f32 = 100.0;

/// A cell of the frame: `row * cols + col`, with row 0 in the south.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellId(pub u32);

impl CellId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The south-west cell, counted in cells from the projection's centre.
    west: i32,
    south: i32,
    cols: u32,
    rows: u32,
}

impl Frame {
    /// Empty cells around the streets, so that a walk from any street stays inside the frame.
    pub const MARGIN: u32 = 6;

    /// The smallest frame that holds `points` and the margin.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Result<Self> {
        let (mut low, mut high) = (Point::new(f32::MAX, f32::MAX), Point::new(f32::MIN, f32::MIN));
        for point in points {
            if !(point.x.is_finite() && point.y.is_finite()) {
                return Err(Error::new(
                    ErrorCode::BadData,
                    "A street has a coordinate that is not a number. Check the streets file.",
                ));
            }
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        if low.x > high.x {
            return Err(Error::new(
                ErrorCode::BadData,
                "There is no street that a bus may drive. Check the streets file and any bbox or boundary.",
            ));
        }
        let margin = i64::from(Self::MARGIN);
        let span = |low: f32, high: f32| i64::from(line_of(high)) - i64::from(line_of(low)) + 1 + 2 * margin;
        let (cols, rows) = (span(low.x, high.x), span(low.y, high.y));
        let farthest_m = [low.x, low.y, high.x, high.y].map(f32::abs).into_iter().fold(0.0, f32::max);
        if cols.saturating_mul(rows) > i64::from(limits::GRID_CELLS) || farthest_m > 500_000.0 {
            return Err(Error::new(
                ErrorCode::TooLarge,
                format!(
                    "The streets span {} by {} km; the limit is {} cells of 100 m, within 500 km of the centre. Cut the city out with `bbox` or `boundary` in city.toml.",
                    cols / 10,
                    rows / 10,
                    limits::GRID_CELLS
                ),
            ));
        }
        let corner = |metres| line_of(metres) - Self::MARGIN as i32;
        Ok(Self { west: corner(low.x), south: corner(low.y), cols: cols as u32, rows: rows as u32 })
    }

    pub fn cols(self) -> u32 {
        self.cols
    }

    pub fn rows(self) -> u32 {
        self.rows
    }

    pub fn cell_count(self) -> usize {
        (self.cols * self.rows) as usize
    }

    pub fn cells(self) -> impl Iterator<Item = CellId> {
        (0..self.cols * self.rows).map(CellId)
    }

    /// The column and row of a point, which may be outside the frame.
    pub fn place_of(self, point: Point) -> (i32, i32) {
        (line_of(point.x).saturating_sub(self.west), line_of(point.y).saturating_sub(self.south))
    }

    pub fn cell(self, col: i32, row: i32) -> Option<CellId> {
        ((col as u32) < self.cols && (row as u32) < self.rows)
            .then(|| CellId(row as u32 * self.cols + col as u32))
    }

    pub fn cell_at(self, point: Point) -> Option<CellId> {
        let (col, row) = self.place_of(point);
        self.cell(col, row)
    }

    /// The cell of a point, or the nearest one where the point is outside the frame.
    pub fn nearest_cell(self, point: Point) -> CellId {
        let (col, row) = self.place_of(point);
        let within = |line: i32, count: u32| (line.max(0) as u32).min(count - 1);
        CellId(within(row, self.rows) * self.cols + within(col, self.cols))
    }

    /// The cells within `reach_m` of a point along both axes: each row, with its run of cell ids.
    pub fn square_around(
        self,
        point: Point,
        reach_m: f32,
    ) -> impl Iterator<Item = (usize, std::ops::Range<u32>)> {
        let corner = |by: f32| {
            let (col, row) = self.place_of(Point::new(point.x + by, point.y + by));
            ((col.max(0) as u32).min(self.cols - 1), (row.max(0) as u32).min(self.rows - 1))
        };
        let ((west, south), (east, north)) = (corner(-reach_m), corner(reach_m));
        (south..north + 1).map(move |row| (row as usize, row * self.cols + west..row * self.cols + east + 1))
    }

    pub fn col_row(self, cell: CellId) -> (i32, i32) {
        ((cell.0 % self.cols) as i32, (cell.0 / self.cols) as i32)
    }

    pub fn centre(self, cell: CellId) -> Point {
        let (col, row) = self.col_row(cell);
        self.centre_of(col, row)
    }

    pub fn centre_of(self, col: i32, row: i32) -> Point {
        Point::new(((col + self.west) as f32 + 0.5) * CELL_M, ((row + self.south) as f32 + 0.5) * CELL_M)
    }

    /// Whether a cell is inside the margin, as every road cell is.
    pub fn is_inner(self, cell: CellId) -> bool {
        let (col, row) = self.col_row(cell);
        let inner = |line: i32, count: u32| (Self::MARGIN..count - Self::MARGIN).contains(&(line as u32));
        inner(col, self.cols) && inner(row, self.rows)
    }

    /// The south-west and north-east corners inside the margin.
    pub fn inner_bounds(self) -> (Point, Point) {
        let corner = |col: u32, row: u32| {
            Point::new((self.west + col as i32) as f32 * CELL_M, (self.south + row as i32) as f32 * CELL_M)
        };
        (corner(Self::MARGIN, Self::MARGIN), corner(self.cols - Self::MARGIN, self.rows - Self::MARGIN))
    }

    /// Calls `visit` for each cell of the frame that the segment crosses, in order from `from`.
    /// Each cell shares a side with the one before. The work grows with the segment's length.
    pub fn trace(self, from: Point, to: Point, mut visit: impl FnMut(CellId)) {
        let (mut col, mut row) = self.place_of(from);
        let (last_col, last_row) = self.place_of(to);
        let (east, north) = (last_col.cmp(&col) as i32, last_row.cmp(&row) as i32);
        loop {
            if let Some(cell) = self.cell(col, row) {
                visit(cell);
            }
            let sideways = match (col == last_col, row == last_row) {
                (true, true) => return,
                (true, false) => false,
                (false, true) => true,
                (false, false) => {
                    let centre = self.centre_of(col, row);
                    let to_side = (centre.x + east as f32 * CELL_M / 2.0 - from.x) / (to.x - from.x);
                    let to_top = (centre.y + north as f32 * CELL_M / 2.0 - from.y) / (to.y - from.y);
                    to_side <= to_top
                }
            };
            if sideways { col += east } else { row += north }
        }
    }

    /// Appends the cells that a line crosses to `cells`, never the same one twice running.
    pub fn trace_line(self, line: &[Point], cells: &mut Vec<CellId>) {
        for pair in line.windows(2) {
            self.trace(pair[0], pair[1], |cell| {
                if cells.last() != Some(&cell) {
                    cells.push(cell);
                }
            });
        }
    }
}

/// `floor(metres / CELL_M)`, without the library call that `floor` is on older processors.
fn line_of(metres: f32) -> i32 {
    let cells = metres / CELL_M;
    let truncated = cells as i32;
    truncated.saturating_sub(i32::from(cells < truncated as f32))
}
