//! Bar charts as SVG: one row for each library, and a panel for each measure.

use anyhow::Result;
use plotters::prelude::*;

use crate::shell::root;

const OURS: RGBColor = RGBColor(0x0b, 0x6b, 0xcb);
const THEIRS: RGBColor = RGBColor(0x9a, 0xa4, 0xaf);

pub struct Panel {
    pub title: &'static str,
    /// One for each library.
    pub values: Vec<f64>,
}

/// Writes docs/charts/`name`.svg.
pub fn draw(name: &str, title: &str, libraries: &[&str], panels: &[Panel]) -> Result<()> {
    let path = root().join(format!("docs/charts/{name}.svg"));
    let size = (
        200 + 220 * panels.len() as u32,
        74 + 26 * libraries.len() as u32,
    );
    let page = SVGBackend::new(&path, size).into_drawing_area();
    let font = |size| ("sans-serif", size).into_text_style(&page);
    let tops = || (66..).step_by(26);
    page.fill(&WHITE)?;
    page.draw_text(title, &font(19), (16, 14))?;
    for (library, top) in libraries.iter().zip(tops()) {
        page.draw_text(library, &font(15), (16, top + 4))?;
    }
    for (panel, left) in panels.iter().zip((200..).step_by(220)) {
        page.draw_text(panel.title, &font(15), (left, 46))?;
        let largest = panel.values.iter().copied().fold(0.0, f64::max);
        for ((library, value), top) in libraries.iter().zip(&panel.values).zip(tops()) {
            let right = left + (value / largest * 160.0) as i32;
            let colour = if library.starts_with("Fold-DCS") {
                OURS
            } else {
                THEIRS
            };
            page.draw(&Rectangle::new(
                [(left, top), (right, top + 18)],
                colour.filled(),
            ))?;
            let figure = format!("{value:.*}", usize::from(*value < 100.0));
            page.draw_text(&figure, &font(15), (right + 6, top + 4))?;
        }
    }
    Ok(page.present()?)
}
