//! The formulas that reduce late, at the corners of their ranges. Debug builds assert each derived
//! bound, and the results must not depend on which integer an element is held as.

use std::array;

use crate::operands::{GREATEST, Operands};
use fold_dcs_curve::field::{Fp, Fp2, Fp6};
use fold_dcs_curve::g1::Point;
use fold_dcs_curve::pairing::{cyclotomic::square_times, fp12::Fp12};

/// Every way to make each of `N` elements the least or the greatest, and then mixed ones.
fn corners<const N: usize>() -> impl Iterator<Item = [Fp; N]> {
    let mut operands = Operands::new(30);
    let exact = (0..1 << N).map(|bits| array::from_fn(|at| [Fp::ZERO, GREATEST][bits >> at & 1]));
    exact.chain((0..500).map(move |_| array::from_fn(|_| operands.element())))
}

fn fp12(parts: [Fp; 12]) -> Fp12 {
    let half = |from: usize| {
        Fp6(array::from_fn(|at| Fp2 {
            re: parts[from + 2 * at],
            im: parts[from + 2 * at + 1],
        }))
    };
    Fp12 {
        even: half(0),
        odd: half(6),
    }
}

fn schoolbook(Fp6(a): &Fp6, Fp6(b): &Fp6) -> Fp6 {
    let mut product = Fp6::ZERO;
    for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
        let term = &a[i] * &b[j];
        product.0[(i + j) % 3] += &if i + j < 3 { term } else { term.times_xi() };
    }
    product
}

#[test]
fn products_in_fp6_are_those_of_the_schoolbook() {
    for Fp12 { even: a, odd: b } in corners().map(fp12) {
        let mut product = a;
        product.mul_assign(&b);
        assert_eq!(product, schoolbook(&a, &b));
    }
}

#[test]
fn lines_and_squares_agree_with_the_general_product() {
    for element in corners().map(fp12) {
        let [constant, linear, _] = element.odd.0;
        let mut line = Fp12 {
            even: Fp6([constant, linear, Fp2::ZERO]),
            odd: Fp6::ZERO,
        };
        line.odd.0[1].re = Fp::ONE;
        let [
            mut by_line,
            mut square,
            mut expected_by_line,
            mut expected_square,
        ] = [element; 4];
        by_line.mul_by_line(&constant, &linear);
        square.square_assign();
        expected_by_line.mul_assign(&mut line);
        expected_square.mul_assign(&mut { element });
        assert_eq!([by_line, square], [expected_by_line, expected_square]);
    }
}

#[test]
fn cyclotomic_squares_do_not_depend_on_the_representatives() {
    for parts in corners() {
        let [mut held_high, mut held_low] = [parts, parts.map(|part| part.canonical())].map(fp12);
        square_times(&mut held_high, 1);
        square_times(&mut held_low, 1);
        assert_eq!(held_high, held_low);
    }
}

#[test]
fn sums_of_points_do_not_depend_on_the_representatives() {
    let results = |[x, y, z, other @ ..]: [Fp; 6], unit| {
        let [mut sum, mut double] = [Point { x, y, z }; 2];
        sum.add(
            &Point {
                x: other[0],
                y: other[1],
                z: other[2],
            },
            unit,
        );
        double.double();
        [sum.x, sum.y, sum.z, double.x, double.y, double.z]
    };
    for parts in corners() {
        for unit in 0..6 {
            assert_eq!(
                results(parts, unit),
                results(parts.map(|part| part.canonical()), unit)
            );
        }
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "is_in_range")]
fn a_value_beyond_the_bound_is_noticed() {
    let (re, im) = (GREATEST, Fp::ZERO);
    let square = Fp2 { re, im }.square_wide().re;
    let mut sum = square;
    (1..10).for_each(|_| sum += &square);
    sum.reduce();
}
