//! Points of y² = x³ + 4 over Fp, held in twisted Hessian coordinates.
//!
//! With c² = −12, the point (x, y) is (X : Y : Z) = (c·x : y + c : y − c) on X³/2 + Y³ = Z³. The
//! identity is (0 : 1 : 1), and the negation of a point is (−X : Z : Y). An addition takes nine
//! reductions there, against fifteen in Jacobian coordinates. As 2 is no cube modulo p, Z is never 0,
//! and one formula adds any two points of the curve (Bernstein, Chuengsatiansup, Kohel and Lange,
//! "Twisted Hessian curves", theorem 4.5).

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

/// c = 2·(2β + 1).
const C: Fp = Fp::constant(
    "17c659cbf7ddb3946e9a7181da83ddfab76cea4ef9be25a23785f604d88280008b807fffffffbfffa",
);

/// (X : Y : Z). Three zeros also stand for the identity, so that an empty sum is cheap to make. No
/// formula gives them for a point of the curve.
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

    /// From X/Z and Y/Z.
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
                *self = Self::IDENTITY;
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
                *x *= &C;
                *z = &*y - &C;
                *y += &C;
                is_on_curve
            }
        }
    }

    /// x·z, y·z and z on y² = x³ + 4, for some z that is 0 just for the identity. y·z is never 0,
    /// because the curve has odd order.
    #[inline(never)]
    pub fn weierstrass(&self) -> [Fp; 3] {
        let Self { x, y, z } = self;
        let sum = if self.is_identity() { Fp::ONE } else { y + z };
        [x + x, &sum * &C, y - z]
    }

    pub fn compressed(&self) -> [u8; 48] {
        let [x, y, z] = &self.weierstrass();
        let inverse = &z.inverse();
        let finite = (!self.is_identity()).then(|| Compressed::Finite {
            leading: x * inverse,
            is_upper_half: (y * inverse).is_upper_half(),
        });
        finite.unwrap_or(Compressed::Identity).write()
    }

    /// X is also 0 for the two points of order 3.
    #[inline(always)]
    pub fn is_identity(&self) -> bool {
        self.x.is_zero() && self.y == self.z
    }

    /// The double is (−X·(Y³ + Z³) : Z·(Z³ − 2Y³) : Y·(Y³ − 2Z³)).
    #[inline(never)]
    pub fn double(&mut self) {
        let Self { x, y, z } = self;
        let (mut y_cubed, mut z_cubed) = (y.square(), z.square());
        y_cubed *= y;
        z_cubed *= z;
        let mut for_z = y_cubed.minus_twice(&z_cubed);
        let for_y = &mut y_cubed;
        for_y.subtract_twice_from(&z_cubed);
        *x *= &(&for_z + for_y);
        for_z *= y;
        y.set_product(z, for_y);
        *z = for_z;
    }

    /// Adds uᵉ·`other`, where u acts as (x, y) ↦ (βx, −y) and e is below 6. Any two points will do.
    #[inline(always)]
    pub fn add(&mut self, other: &Self, e: u8) {
        self.add_coordinates(&other.x, &other.y, &other.z, e);
    }

    /// The same, for a point whose coordinates lie apart.
    #[inline(never)]
    pub fn add_coordinates(&mut self, other_x: &Fp, other_y: &Fp, other_z: &Fp, e: u8) {
        if other_x.is_zero() && other_y == other_z {
            return;
        }
        let rotated;
        let other_x = match CUBE_ROOTS.get(usize::from(e % 3).wrapping_sub(1)) {
            Some(root) => {
                rotated = other_x * root;
                &rotated
            }
            None => other_x,
        };
        // A negation swaps Y and Z. It also negates X, which the signs below see to.
        let is_negated = e % 2 == 1;
        let (other_y, other_z) = if is_negated {
            (other_z, other_y)
        } else {
            (other_y, other_z)
        };
        if self.is_identity() {
            (self.x, self.y, self.z) = (*other_x, *other_y, *other_z);
            if is_negated {
                self.x.negate();
            }
            return;
        }

        let Self { x, y, z } = self;
        let (xz, yx, zy) = (&(&*x * other_z), &(&*y * other_x), &(&*z * other_y));
        let (yy, zz) = (&(&*y * other_y), &(&*z * other_z));
        *x *= other_x;
        *x = x.half();
        let xx = &*x;
        z.set_sum_of_products(zz, zy, xx, yx);
        if is_negated {
            y.set_sum_of_products(yy, zy, xx, xz);
            x.set_difference_of_products(xz, zz, yx, yy);
        } else {
            y.set_difference_of_products(yy, zy, xx, xz);
            x.set_sum_of_products(xz, zz, yx, yy);
        }
    }
}
