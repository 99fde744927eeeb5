package eval

import (
	"fmt"
	"html"
	"io"
	"math"
	"strings"
)

// The plot's measures, in pixels.
const (
	panelWidth, panelHeight = 340, 260
	panelLeft, panelTop     = 56, 40
	panelStep               = panelWidth + 72
	legendLeft              = panelLeft + panelStep + panelWidth + 28
	legendStep, letterWidth = 22, 8
)

// stroke returns the look of a run's line. The colours are Okabe and Ito's,
// which colour-blind readers can tell apart.
func stroke(run int) (colour, dashes string) {
	colours := [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	patterns := [...]string{"none", "7 3", "2 3"}
	return colours[run%len(colours)], patterns[run%len(patterns)]
}

// WritePlot draws precision and recall by rank as SVG, with a line for each system.
func (r *Report) WritePlot(w io.Writer) error {
	longestName := 0
	for _, run := range r.Runs {
		longestName = max(longestName, len(run.Name))
	}
	width := legendLeft + 48 + letterWidth*longestName
	height := panelTop + max(panelHeight+52, legendStep*(len(r.Runs)+1))

	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" font-family="sans-serif" font-size="13">
<title>Precision and recall by rank, over %d questions</title>
<rect width="100%%" height="100%%" fill="#fff"/>
`, width, height, len(r.Cases))
	r.drawPanel(&b, panelLeft, "Precision", func(p Point) Figure { return p.Precision })
	r.drawPanel(&b, panelLeft+panelStep, "Recall", func(p Point) Figure { return p.Recall })
	for i, run := range r.Runs {
		colour, dashes := stroke(i)
		y := panelTop + 8 + i*legendStep
		fmt.Fprintf(&b, `<path d="M%d %dh28" stroke="%s" stroke-dasharray="%s" stroke-width="2"/>`, legendLeft, y, colour, dashes)
		fmt.Fprintf(&b, `<text x="%d" y="%d">%s</text>`+"\n", legendLeft+36, y+4, html.EscapeString(run.Name))
	}
	b.WriteString("</svg>\n")
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *Report) drawPanel(b *strings.Builder, left int, title string, value func(Point) Figure) {
	depth, highest := 2, 0.05
	for _, run := range r.Runs {
		for _, p := range run.ByRank {
			depth, highest = max(depth, p.Rank), max(highest, float64(value(p)))
		}
	}
	step := roundStep(highest / 6)
	steps := int(math.Ceil(highest/step - 1e-9))
	x := func(rank int) float64 { return float64(rank-1) / float64(depth-1) * panelWidth }
	y := func(v float64) float64 { return panelHeight * (1 - v/(step*float64(steps))) }

	fmt.Fprintf(b, `<g transform="translate(%d %d)" text-anchor="middle">`+"\n", left, panelTop)
	fmt.Fprintf(b, `<text x="%d" y="-16" font-size="15" font-weight="bold">%s</text>`, panelWidth/2, title)
	fmt.Fprintf(b, `<text x="%d" y="%d">Rank</text>`+"\n", panelWidth/2, panelHeight+40)
	for i := range steps + 1 {
		v := float64(i) * step
		fmt.Fprintf(b, `<path d="M0 %.1fh%d" stroke="#ddd"/><text x="-8" y="%.1f" text-anchor="end">%.2f</text>`+"\n", y(v), panelWidth, y(v)+4, v)
	}
	every := max(1, int(roundStep(float64(depth)/10)))
	for rank := 1; rank <= depth; rank++ {
		if rank == 1 || rank%every == 0 {
			fmt.Fprintf(b, `<path d="M%.1f %dv5" stroke="#888"/><text x="%.1[1]f" y="%[3]d">%d</text>`+"\n", x(rank), panelHeight, panelHeight+20, rank)
		}
	}
	for i, run := range r.Runs {
		colour, dashes := stroke(i)
		fmt.Fprintf(b, `<polyline fill="none" stroke="%s" stroke-dasharray="%s" stroke-width="2" stroke-linejoin="round" points="`, colour, dashes)
		for _, p := range run.ByRank {
			fmt.Fprintf(b, "%.1f,%.1f ", x(p.Rank), y(float64(value(p))))
		}
		b.WriteString("\"/>\n")
	}
	b.WriteString("</g>\n")
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is not below a step.
func roundStep(step float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, factor := range [...]float64{1, 2, 5} {
		if factor*unit >= step {
			return factor * unit
		}
	}
	return 10 * unit
}
