//! Measures how often the best cheat wins, and draws it against the paper's bounds.
//!
//!     cargo run --release --example soundness_chart -- docs/soundness.svg

use std::error::Error;

use ff::Field;
use fold_dcs_prover::oracle::{
    ParameterError, Protocol, SmallField, Space, Strategy, Sumcheck, SummationSet,
};
use plotters::element::DashedPathElement;
use plotters::prelude::*;

const ORDER: u32 = 257;
const TRIALS: usize = 20_000;
const SEED: u64 = 1;
const FONT: &str = "sans-serif";

type F = SmallField<ORDER>;

struct Measurement {
    variables: f64,
    rate: f64,
    bound: f64,
    sharp_bound: f64,
}

fn measure(protocol: &Protocol, variables: usize) -> Result<Measurement, ParameterError> {
    let set = SummationSet::new([F::ZERO, F::ONE])?;
    let sumcheck = Sumcheck::new(protocol.clone(), Space::new(variables, 1, 2)?, set)?;
    let tally = sumcheck.simulate(Strategy::Cheat, TRIALS, SEED)?;
    Ok(Measurement {
        variables: variables as f64,
        rate: tally.accepted as f64 / TRIALS as f64,
        bound: sumcheck.bound(ORDER.into()),
        sharp_bound: sumcheck.sharp_bound(ORDER.into()),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the SVG to write")?;
    let canvas = SVGBackend::new(&path, (800, 480)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let title = format!("The best cheat: |F| = {ORDER}, d = 1, D = 2, {TRIALS} trials a point");
    let sizes = || (1..=10).map(|log| 1 << log);
    let ticks = sizes().map(|variables| variables as f64).collect();
    let chances = vec![0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0];
    let mut chart = ChartBuilder::on(&canvas)
        .caption(title, (FONT, 22))
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(64)
        .build_cartesian_2d(
            (1.7..1200.0).log_scale().with_key_points(ticks),
            (0.006..1.2).log_scale().with_key_points(chances),
        )?;
    chart
        .configure_mesh()
        .x_desc("variables, μ")
        .y_desc("chance that a false sum is accepted")
        .x_label_formatter(&f64::to_string)
        .y_label_formatter(&f64::to_string)
        .label_style((FONT, 17))
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;

    println!("protocol      μ    rate   sharp   bound");
    for (name, protocol, colour) in [
        ("standard", Protocol::Standard, RGBColor(213, 94, 0)),
        ("Fold-DCS", Protocol::Fold, RGBColor(0, 114, 178)),
    ] {
        let points = sizes().map(|variables| measure(&protocol, variables));
        let points = points.collect::<Result<Vec<_>, _>>()?;
        for point in &points {
            println!(
                "{name} {:6} {:7.4} {:7.4} {:7.4}",
                point.variables, point.rate, point.sharp_bound, point.bound
            );
        }
        let series = |value: fn(&Measurement) -> f64| {
            let located = move |point: &Measurement| (point.variables, value(point));
            points.iter().map(located).collect::<Vec<_>>()
        };
        let stroke = colour.stroke_width(2);
        let sample = |(x, y)| [(x, y), (x + 22, y)];

        chart
            .draw_series(LineSeries::new(series(|point| point.bound), stroke))?
            .label(format!("{name}: the paper's bound"))
            .legend(move |at| PathElement::new(sample(at), stroke));
        let sharp = series(|point| point.sharp_bound);
        if sharp != series(|point| point.bound) {
            chart
                .draw_series(DashedLineSeries::new(sharp, 5, 4, stroke))?
                .label(format!("{name}: the sharp bound"))
                .legend(move |at| DashedPathElement::new(sample(at), 5, 4, stroke));
        }
        let dot = move |at| Circle::new(at, 4, colour.filled());
        chart
            .draw_series(series(|point| point.rate).into_iter().map(dot))?
            .label(format!("{name}: measured"))
            .legend(move |(x, y)| Circle::new((x + 11, y), 4, colour.filled()));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 17))
        .background_style(WHITE)
        .draw()?;
    Ok(canvas.present()?)
}
