package eval

import (
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A Report is the outcome of an evaluation. Its first run is the baseline of the comparisons.
type Report struct {
	Cases      []Case
	Metrics    []Metric
	Runs       []Run
	Depth      int            // of the rankings that are kept
	Candidates int            // the signatures that a held-out description chooses from; 0 for labelled questions
	Labels     int            // of labelled questions
	Unknown    []UnknownLabel // those of them that name no node
}

// A Run is one system's answers to all the questions.
type Run struct {
	System
	Outcomes  []Outcome  // by case
	Estimates []Estimate // by metric
	Connected Figure     // the share of all its subgraphs
	Times     Times
	ByRank    []Point
}

// A Figure is a number that is shown to three decimal places.
type Figure float64

func (f Figure) String() string { return strconv.FormatFloat(float64(f), 'f', 3, 64) }

// MarshalJSON rounds as String does.
func (f Figure) MarshalJSON() ([]byte, error) { return []byte(f.String()), nil }

// An Estimate is what the questions say of one metric.
type Estimate struct {
	Metric string `json:"metric"`
	Interval
	Versus *Comparison `json:"versus_first,omitempty"`
}

// A Comparison is the paired difference from the first run.
type Comparison struct {
	Interval
	P float64 `json:"p"`
}

// Times are response times in milliseconds.
type Times struct {
	Mean   Figure `json:"mean_ms"`
	Median Figure `json:"median_ms"`
	Max    Figure `json:"max_ms"`
}

// A Point is the mean precision and recall of the rankings, cut after a rank.
type Point struct {
	Rank      int    `json:"rank"`
	Precision Figure `json:"precision"`
	Recall    Figure `json:"recall"`
}

func (r *Report) summarise(metrics []Metric) {
	r.Metrics = metrics
	for i := range r.Runs {
		run := &r.Runs[i]
		for _, m := range metrics {
			values := run.values(m.Of)
			estimate := Estimate{Metric: m.Key, Interval: bootstrap(values)}
			if i > 0 {
				floats.Sub(values, r.Runs[0].values(m.Of))
				estimate.Versus = &Comparison{bootstrap(values), randomisationTest(values)}
			}
			run.Estimates = append(run.Estimates, estimate)
		}
		connected := run.values(func(o Outcome) float64 { return float64(o.Connected) })
		subgraphs := run.values(func(o Outcome) float64 { return float64(o.Subgraphs) })
		run.Connected = Figure(floats.Sum(connected) / max(1, floats.Sum(subgraphs)))
		run.Times, run.ByRank = run.times(), run.byRank(r.Depth)
	}
}

func (r *Run) values(of func(Outcome) float64) []float64 {
	values := make([]float64, len(r.Outcomes))
	for i, o := range r.Outcomes {
		values[i] = of(o)
	}
	return values
}

func milliseconds(o Outcome) float64 { return float64(o.Elapsed) / float64(time.Millisecond) }

func (r *Run) times() Times {
	times := r.values(milliseconds)
	slices.Sort(times)
	return Times{Figure(mean(times)), Figure(stat.Quantile(0.5, stat.Empirical, times, nil)), Figure(times[len(times)-1])}
}

func (r *Run) byRank(depth int) []Point {
	longest := floats.Max(r.values(func(o Outcome) float64 { return float64(len(o.Ranking)) }))
	points := make([]Point, min(depth, max(int(longest), cutoff)))
	for _, o := range r.Outcomes {
		right, recall := 0, 0.0
		for k := range points {
			if k < len(o.Ranking) && o.Ranking[k].Right {
				right, recall = right+1, o.Ranking[k].Recall
			}
			points[k].Rank = k + 1
			points[k].Precision += Figure(right) / Figure((k+1)*len(r.Outcomes))
			points[k].Recall += Figure(recall) / Figure(len(r.Outcomes))
		}
	}
	return points
}
