//! `docs/arithmetic.md` says what each test covers. The firmware in `examples/arithmetic` shares
//! `kernel`, `operands`, `query` and `words`.

mod back_ends;
mod base_field;
mod bounds;
mod cases;
mod choice;
mod kernel;
mod operands;
mod query;
mod scalars;
mod sources;
mod words;
