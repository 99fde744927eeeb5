package eval

import "slices"

// A Metric is a score of one outcome, which a report averages over the questions.
type Metric struct {
	Key   string // in JSON and CSV
	Title string
	Of    func(Outcome) float64
}

func within(place float64, k int) float64 {
	if place > 0 && place <= float64(k) {
		return 1
	}
	return 0
}

func hitAt(k int) func(Outcome) float64 {
	return func(o Outcome) float64 { return within(o.Place, k) }
}

func reciprocal(o Outcome) float64 {
	if o.Place == 0 {
		return 0
	}
	return 1 / o.Place
}

func answerMetrics(runs []Run) []Metric {
	metrics := []Metric{
		{"mrr10", "MRR@10", func(o Outcome) float64 { return within(o.Place, cutoff) * reciprocal(o) }},
		{"hit1", "hit@1", hitAt(1)},
		{"hit3", "hit@3", hitAt(3)},
		{"hit5", "hit@5", hitAt(5)},
		{"hit10", "hit@10", hitAt(10)},
		{"precision", "subgraph precision", func(o Outcome) float64 { return o.First.Precision }},
		{"recall", "subgraph recall", func(o Outcome) float64 { return o.First.Recall }},
		{"f1", "subgraph F1", func(o Outcome) float64 { return o.First.F1 }},
		{"nodes", "subgraph nodes", func(o Outcome) float64 { return float64(o.First.Nodes) }},
		{"precision_top3", "top-3 precision", func(o Outcome) float64 { return o.Best.Precision }},
		{"recall_top3", "top-3 recall", func(o Outcome) float64 { return o.Best.Recall }},
		{"f1_top3", "top-3 F1", func(o Outcome) float64 { return o.Best.F1 }},
	}
	hasExamples := func(r Run) bool {
		return r.ExampleRanker != "" || slices.ContainsFunc(r.Outcomes, func(o Outcome) bool { return o.Examples > 0 })
	}
	if !slices.ContainsFunc(runs, hasExamples) {
		return metrics
	}
	return append(metrics,
		Metric{"example1", "example top 1", func(o Outcome) float64 { return within(float64(o.ExamplePlace), 1) }},
		Metric{"example5", "example top 5", func(o Outcome) float64 { return within(float64(o.ExamplePlace), 5) }},
	)
}

func heldOutMetrics() []Metric {
	return []Metric{{"mrr", "MRR", reciprocal}, {"at1", "accuracy@1", hitAt(1)}, {"at10", "accuracy@10", hitAt(10)}}
}
