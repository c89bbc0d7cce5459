//! A point of G2, decoded and turned into the lines of its Miller loop.
//!
//! G2 is on the twist y² = x³ + 4ξ. This runs once for a key, so it uses affine coordinates: the
//! lines come out with two coefficients, not three.

use core::task::Poll;

use super::encoding::Compressed;
use super::field::{Fp, Fp2, GAMMA};
use super::parameter::{IS_ADDITION, MILLER_STEPS};

/// The line y + slope·x + offset = 0 on the twist.
pub struct Line {
    pub slope: Fp2,
    pub offset: Fp2,
}

/// A point's lines, as the point and their slopes: half the room of whole lines, for 1% more work.
/// Each element is held below p.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Lines {
    pub start: TwistPoint,
    pub slopes: [Fp2; MILLER_STEPS],
}

impl Lines {
    pub const ZERO: Self = Self {
        start: TwistPoint {
            x: Fp2::ZERO,
            y: Fp2::ZERO,
        },
        slopes: [Fp2::ZERO; MILLER_STEPS],
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Identity,
    /// Not canonical, not on the twist or not in the subgroup.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct TwistPoint {
    pub x: Fp2,
    pub y: Fp2,
}

/// Each line takes an inversion.
const LINES_IN_A_STEP: usize = 8;

/// Checks a compressed point, and works out its lines.
pub struct Tracing {
    stage: Stage,
    traced: usize,
}

/// Finding y takes two square roots in Fp, and each is a step.
enum Stage {
    Start,
    NormRoot(Fp),
    Multiple(TwistPoint),
}

impl Tracing {
    pub const NEW: Self = Self {
        stage: Stage::Start,
        traced: 0,
    };

    /// Each call takes the same arguments. The lines mean nothing until one is ready.
    #[inline(never)]
    pub fn step(&mut self, bytes: &[u8; 96], lines: &mut Lines) -> Result<Poll<()>, Refusal> {
        let Stage::Multiple(multiple) = &mut self.stage else {
            return self.decode(bytes, &mut lines.start).map(|()| Poll::Pending);
        };
        let left = lines.slopes.iter_mut().zip(&IS_ADDITION).skip(self.traced);
        for (slope, is_addition) in left.take(LINES_IN_A_STEP) {
            *slope = draw(multiple, is_addition.then_some(&lines.start)).ok_or(Refusal::Invalid)?;
            self.traced += 1;
        }
        if self.traced < MILLER_STEPS {
            return Ok(Poll::Pending);
        }
        finish(multiple, lines).map(Poll::Ready)
    }

    #[inline(never)]
    fn decode(&mut self, bytes: &[u8; 96], point: &mut TwistPoint) -> Result<(), Refusal> {
        let TwistPoint { x, y } = point;
        let Compressed::Finite {
            leading,
            is_upper_half,
        } = &Compressed::read(bytes).ok_or(Refusal::Invalid)?
        else {
            return Err(Refusal::Identity);
        };
        let re = bytes.last_chunk().and_then(|re| Fp::decode(re, u32::MAX));
        (x.re, x.im) = (re.ok_or(Refusal::Invalid)?, *leading);
        let square = &(&(&x.square() * x) + &const { Fp2::constant("4", "4") });
        let Stage::NormRoot(norm_root) = &self.stage else {
            self.stage = Stage::NormRoot(square.norm().root_up_to_sign());
            return Ok(());
        };
        *y = square.sqrt(norm_root).ok_or(Refusal::Invalid)?;
        let leading = if y.im.is_zero() { &y.re } else { &y.im };
        if leading.is_upper_half() != *is_upper_half {
            y.negate();
        }
        self.stage = Stage::Multiple(*point);
        Ok(())
    }
}

/// Reduces the lines, and tests the subgroup, given |z| times their point.
#[inline(never)]
fn finish(multiple: &mut TwistPoint, Lines { start, slopes }: &mut Lines) -> Result<(), Refusal> {
    for Fp2 { re, im } in [&mut start.x, &mut start.y].into_iter().chain(slopes) {
        (*re, *im) = (re.canonical(), im.canonical());
    }

    // The subgroup is where ψ(Q) = z·Q (Scott, 2021), for ψ(x, y) = (x̄/γ², ȳ/γ³).
    for _ in 0..2 {
        multiple.x *= &GAMMA;
        multiple.y *= &GAMMA;
    }
    multiple.y *= &GAMMA;
    multiple.y.negate();
    multiple.x.conjugate();
    multiple.y.conjugate();
    (multiple == start).then_some(()).ok_or(Refusal::Invalid)
}

/// Adds `addend` to `point`, or doubles it, and returns the slope of the line that this draws.
#[inline(never)]
fn draw(point: &mut TwistPoint, addend: Option<&TwistPoint>) -> Option<Fp2> {
    let (run, rise) = if let Some(addend) = addend {
        (&addend.x - &point.x, &addend.y - &point.y)
    } else {
        let square = point.x.square();
        (&point.y + &point.y, &(&square + &square) + &square)
    };
    // Only a point of order below 2⁶⁴ meets itself, its negation or a vertical tangent.
    if run.is_zero() {
        return None;
    }
    let gradient = &rise * &run.inverse();
    let x = &(&gradient.square() - &point.x) - &addend.unwrap_or(point).x;
    point.y = &(&gradient * &(&point.x - &x)) - &point.y;
    point.x = x;
    Some(&Fp2::ZERO - &gradient)
}

/// Works a point's lines out again from their slopes.
pub struct Retracing {
    /// The multiple reached so far is (x, slope·x + offset): the last line passed through its negation.
    x: Fp2,
    line: Line,
}

impl Retracing {
    pub const NEW: Self = Self {
        x: Fp2::ZERO,
        line: Line {
            slope: Fp2::ZERO,
            offset: Fp2::ZERO,
        },
    };

    /// The line of this step. Every step must be taken, in order.
    #[inline(never)]
    pub fn next(&mut self, lines: &Lines, step: usize) -> &Line {
        let Self { x, line } = self;
        if step == 0 {
            x.assign(&lines.start.x);
            line.offset.assign(&lines.start.y);
        }
        let step = step.min(MILLER_STEPS - 1);
        let slope = &lines.slopes[step];
        line.slope += slope;
        line.offset += &(&line.slope * x);
        line.offset.negate();
        line.slope.assign(slope);
        if IS_ADDITION[step] {
            *x += &lines.start.x;
        } else {
            x.double_assign();
        }
        x.subtract_from(&slope.square());
        line
    }
}
