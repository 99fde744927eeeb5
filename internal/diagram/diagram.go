// Package diagram draws subgraphs and overviews in the DOT and Mermaid languages.
package diagram

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// A Diagram is boxes and arrows.
type Diagram struct {
	boxes   []box
	arrows  []arrow
	numbers map[string]int // of boxes, by id
	warning string         // a note of its own, in plain words
}

type box struct {
	label  string
	marked bool
}

type arrow struct {
	from, to int
	label    string
	marked   bool
}

func (d *Diagram) addBox(id, label string, marked bool) {
	if d.numbers == nil {
		d.numbers = map[string]int{}
	}
	d.numbers[id] = len(d.boxes)
	d.boxes = append(d.boxes, box{terminal.Line(label), marked})
}

// OfAnswer draws the best subgraph of an answer, with its matches marked.
// A diagram travels without its answer, so it says itself if that is weak.
func OfAnswer(answer *apigraph.Answer) *Diagram {
	d := &Diagram{}
	if !answer.Confident {
		d.warning = "Nothing matched well"
	}
	if len(answer.Subgraphs) == 0 {
		return d
	}
	for _, node := range answer.Subgraphs[0].Nodes {
		d.addBox(node.ID, node.Name, node.Role == apigraph.Match)
	}
	for _, e := range answer.Subgraphs[0].Edges {
		d.arrows = append(d.arrows, arrow{d.numbers[e.From], d.numbers[e.To], e.Kind.String(), false})
	}
	return d
}

// OfOverview draws the parts of an overview, with the arrows that close cycles marked.
func OfOverview(o *apigraph.Overview) *Diagram {
	d := &Diagram{}
	for _, part := range o.Parts {
		d.addBox(part.ID, part.Name, false)
	}
	for _, dep := range o.Dependencies {
		d.arrows = append(d.arrows, arrow{d.numbers[dep.From], d.numbers[dep.To], strconv.Itoa(dep.Count), dep.ClosesCycle})
	}
	return d
}

// DOT returns the diagram for Graphviz.
func (d *Diagram) DOT() string {
	// Graphviz reads entities such as &lt; in plain labels too.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	var b strings.Builder
	b.WriteString("digraph {\n  node [shape=box, fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\", fontsize=10];\n")
	if d.warning != "" {
		fmt.Fprintf(&b, "  warning [label=\"%s\", shape=note, style=filled, fillcolor=\"#fff4dd\"];\n", d.warning)
	}
	for i, box := range d.boxes {
		style := ""
		if box.marked {
			style = `, style=filled, fillcolor="#cfe8ff"`
		}
		fmt.Fprintf(&b, "  n%d [label=\"%s\"%s];\n", i, escape(box.label), style)
	}
	for _, a := range d.arrows {
		style := ""
		if a.marked {
			style = ", style=dashed, color=red, constraint=false"
		}
		fmt.Fprintf(&b, "  n%d -> n%d [label=\"%s\"%s];\n", a.from, a.to, a.label, style)
	}
	return b.String() + "}\n"
}

// Mermaid returns the diagram as a Mermaid flowchart.
func (d *Diagram) Mermaid() string {
	var b strings.Builder
	b.WriteString("flowchart TD\n  classDef match fill:#cfe8ff,color:#000\n")
	if d.warning != "" {
		fmt.Fprintf(&b, "  warning>\"%s\"]\n  style warning fill:#fff4dd,color:#000\n", d.warning)
	}
	for i, box := range d.boxes {
		class := ""
		if box.marked {
			class = ":::match"
		}
		fmt.Fprintf(&b, "  n%d[\"%s\"]%s\n", i, mermaidText(box.label), class)
	}
	for _, a := range d.arrows {
		line := "-->"
		if a.marked {
			line = "-.->"
		}
		fmt.Fprintf(&b, "  n%d %s|%s| n%d\n", a.from, line, a.label, a.to)
	}
	return b.String()
}

// mermaidText spells as entity codes all that Mermaid could read as HTML or Markdown.
func mermaidText(label string) string {
	var b strings.Builder
	for _, r := range label {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" ./-", r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
