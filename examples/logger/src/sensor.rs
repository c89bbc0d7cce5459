//! Made-up readings. `cargo xtask demo` includes this file too, to know what the server should hold.

/// A reading for each quarter of an hour.
pub const ROWS_IN_A_DAY: usize = 96;

/// A day's energy, in watt-hours. It peaks in the morning and in the evening.
pub fn readings(day: u32) -> [i64; ROWS_IN_A_DAY] {
    core::array::from_fn(|quarter| {
        let load = match quarter / 4 {
            6..9 => 180,
            17..22 => 320,
            _ => 60,
        };
        let time = day * ROWS_IN_A_DAY as u32 + quarter as u32;
        load + i64::from(time.wrapping_mul(0x9e37_79b1) >> 25)
    })
}
