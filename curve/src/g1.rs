//! Points of y² = x³ + 4 over Fp, in Jacobian coordinates. The curve has odd order, so y ≠ 0.

use super::encoding::Compressed;
use super::field::Fp;

/// β and β², the cube roots of 1. On G1, (x, y) ↦ (βx, −y) is multiplication by u = z².
const CUBE_ROOTS: [Fp; 2] = [
    Fp::constant(
        "5f19672fdf76ce51ba69c6076a0f77eaddb3a93be6f89688de17d813620a00022e01fffffffefffe",
    ),
    Fp::constant(
        "1a0111ea397fe699ec02408663d4de85aa0d857d89759ad4897d29650fb85f9b409427eb4f49fffd8bfd00000000aaac",
    ),
];

/// (x/z², y/z³), or the identity if z = 0.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: Fp,
    pub y: Fp,
    pub z: Fp,
}

impl Point {
    pub const IDENTITY: Self = Self {
        x: Fp::ZERO,
        y: Fp::ZERO,
        z: Fp::ZERO,
    };

    #[inline(always)]
    pub const fn from_affine([x, y]: &[Fp; 2]) -> Self {
        Self {
            x: *x,
            y: *y,
            z: Fp::ONE,
        }
    }

    /// Becomes the point that `bytes` encode, and says whether that is canonical and on the curve.
    /// It may be outside the subgroup. An `ordinate` is an untrusted y, which spares the square root.
    #[inline(never)]
    #[must_use]
    pub fn decode_unchecked(&mut self, bytes: &[u8; 48], ordinate: Option<&[u8; 48]>) -> bool {
        let Self { x, y, z } = self;
        match &Compressed::read(bytes) {
            None => false,
            Some(Compressed::Identity) => {
                *z = Fp::ZERO;
                ordinate.is_none_or(|ordinate| ordinate.iter().all(|&byte| byte == 0))
            }
            Some(Compressed::Finite {
                leading,
                is_upper_half,
            }) => {
                *x = *leading;
                // z is free until the end, so it holds x³ + 4.
                *z = x.square();
                *z *= x;
                *z += &const { Fp::constant("4") };
                match ordinate.map(|ordinate| Fp::decode(ordinate, u32::MAX)) {
                    Some(Some(hinted)) if hinted.is_upper_half() == *is_upper_half => *y = hinted,
                    Some(_) => return false,
                    None => {
                        *y = z.root_up_to_sign();
                        if y.is_upper_half() != *is_upper_half {
                            y.negate();
                        }
                    }
                }
                let is_on_curve = y.square() == *z;
                *z = Fp::ONE;
                is_on_curve
            }
        }
    }

    pub fn compressed(&self) -> [u8; 48] {
        let inverse = &self.z.inverse();
        let square = &inverse.square();
        let y = &(&self.y * square) * inverse;
        let finite = (!self.is_identity()).then(|| Compressed::Finite {
            leading: &self.x * square,
            is_upper_half: y.is_upper_half(),
        });
        finite.unwrap_or(Compressed::Identity).write()
    }

    pub fn is_identity(&self) -> bool {
        self.z.is_zero()
    }

    /// Three products and four squares, with six reductions.
    #[inline(never)]
    pub fn double(&mut self) {
        let Self { x, y, z } = self;
        let mut slope = x.square();
        slope.add_half();
        *z *= y;
        y.square_assign();
        let mut scaled_x = &*x * y;
        *x = slope.square();
        x.subtract_twice(&scaled_x);
        scaled_x -= x;
        y.mul_minus_square(&slope, &scaled_x);
    }

    /// Adds uᵉ·`other`, where u acts as (x, y) ↦ (βx, −y) and e is below 6. Any two points will do.
    #[inline(always)]
    pub fn add(&mut self, other: &Self, e: u8) {
        self.add_coordinates(&other.x, &other.y, &other.z, e);
    }

    /// The same, for a point whose coordinates lie apart.
    #[inline(never)]
    pub fn add_coordinates(&mut self, other_x: &Fp, other_y: &Fp, other_z: &Fp, e: u8) {
        if other_z.is_zero() {
            return;
        }
        let root = match e {
            1 | 4 => Some(&CUBE_ROOTS[0]),
            2 | 5 => Some(&CUBE_ROOTS[1]),
            _ => None,
        };
        let is_negated = e % 2 == 1;
        let is_first = self.is_identity();
        let Self { x, y, z } = self;
        if is_first {
            (*x, *y, *z) = (*other_x, *other_y, *other_z);
            if let Some(root) = root {
                *x *= root;
            }
            if is_negated {
                y.negate();
            }
            return;
        }

        // Both go to one denominator, which leaves `self` the same point.
        let mut run = z.square();
        let mut rise = &run * z;
        run *= other_x;
        rise *= other_y;
        if let Some(root) = root {
            run *= root;
        }
        if other_z.0.iter().ne(&Fp::ONE.0) {
            let mut power = other_z.square();
            *x *= &power;
            power *= other_z;
            *y *= &power;
            *z *= other_z;
        }
        run -= x;
        // For a negated point this is the negated rise. Only the new y depends on its sign.
        if is_negated {
            rise += y;
        } else {
            rise -= y;
        }
        if run.is_zero() && rise.is_zero() {
            return self.double();
        }

        // For opposite points the run is 0, and so z becomes 0.
        *z *= &run;
        let mut scaled_x = run.square();
        run *= &scaled_x;
        scaled_x *= x;
        *x = rise.square();
        *x -= &run;
        x.subtract_twice(&scaled_x);
        if is_negated {
            scaled_x.subtract_from(x);
        } else {
            scaled_x -= x;
        }
        y.mul_minus_product(&rise, &scaled_x, &run);
    }
}
