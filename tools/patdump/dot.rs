//! Graphs in the DOT language of Graphviz.

use patforest::inspect::Graph;

use crate::common::escape;

pub fn draw(graph: &Graph) -> String {
    let mut out =
        String::from("digraph patforest {\n  ordering=out;\n  node [fontname=\"monospace\"];\n");
    if graph.truncated {
        out += "  label=\"Cut short: give a longer prefix or a higher --limit\";\n";
    }
    for (number, node) in graph.nodes.iter().enumerate() {
        let label: Vec<_> = node.label.iter().map(|line| quoted(line)).collect();
        let shape = if node.leaf { "box" } else { "ellipse" };
        out += &format!("  n{number} [shape={shape}, label=\"{}\"];\n", label.join("\\n"));
        if let Some((parent, label)) = &node.parent {
            out += &format!("  n{parent} -> n{number} [label=\"{}\"];\n", quoted(label));
        }
    }
    out + "}\n"
}

/// `text` for use between quotes, where Graphviz would expand backslashes and entities.
fn quoted(text: &str) -> String {
    escape::terminal(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_cannot_leave_its_label() {
        assert_eq!(super::quoted("\"];\n\\N&lt;\0"), r#"\"];\\n\\N&amp;lt;\\x00"#);
    }
}
