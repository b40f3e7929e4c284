//! Draws recall against size as an SVG.

const STYLES: [(&str, &str); 4] =
    [("#222222", "2 5"), ("#0072b2", "none"), ("#d55e00", "none"), ("#009e73", "none")];

/// Each curve has a name, and its recall in percent at the sizes 1/64 to 8/64.
pub fn recall(curves: &[(&str, Vec<f64>)]) -> String {
    let x = |size: usize| 70 + 75 * size;
    let y = |percent: f64| 330.0 - 2.8 * percent;
    let text = |x: usize, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x}" y="{y:.0}" text-anchor="{anchor}">{text}</text>"#)
    };
    let mut parts = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 630 390" font-family="sans-serif" font-size="13">"#.into(),
        r#"<rect width="630" height="390" fill="white"/>"#.into(),
        text(332, 26.0, "middle", "Bigrams seen more than 5 times that are held at the end"),
        text(332, 376.0, "middle", "Slots, as a share of the distinct bigrams"),
    ];
    for percent in (0..=100).step_by(20).map(f64::from) {
        parts.push(format!(r##"<path d="M70 {:.0}H595" stroke="#dddddd"/>"##, y(percent)));
        parts.push(text(60, y(percent) + 4.0, "end", &format!("{percent}%")));
    }
    parts.extend((0..8).map(|size| text(x(size), 350.0, "middle", &format!("{}/64", size + 1))));
    for (row, ((name, curve), (colour, dashes))) in curves.iter().zip(STYLES).enumerate().rev() {
        let points = curve.iter().enumerate().map(|(size, &p)| format!("{} {:.1}", x(size), y(p)));
        let (points, legend) = (Vec::from_iter(points).join("L"), 230.0 + 20.0 * row as f64);
        parts.push(format!(
            r#"<path d="M{points}M400 {legend}h28" fill="none" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dashes}"/>"#
        ));
        parts.push(text(436, legend + 4.0, "start", name));
    }
    parts.join("\n") + "\n</svg>\n"
}
