package eval

import (
	"encoding/json"
	"fmt"
)

// JSON returns the report as one object. The scores of the first system stand at
// the top, so that a script reads one system and several in the same way.
// With each, every system lists its outcome for each question.
func (r *Report) JSON(each bool) (json.RawMessage, error) {
	var systems []json.RawMessage
	for _, run := range r.Runs {
		details := struct {
			Estimates []Estimate        `json:"estimates"`
			ByRank    []Point           `json:"by_rank"`
			Each      []json.RawMessage `json:"each,omitempty"`
		}{Estimates: run.Estimates, ByRank: run.ByRank}
		for i := 0; each && i < len(r.Cases); i++ {
			outcome, err := r.outcomeJSON(r.Cases[i], run.Outcomes[i])
			if err != nil {
				return nil, err
			}
			details.Each = append(details.Each, outcome)
		}
		system, err := merge(run.System, r.scoresJSON(run), run.Times, details)
		if err != nil {
			return nil, err
		}
		systems = append(systems, system)
	}
	head := struct {
		Questions  int `json:"questions"`
		Candidates int `json:"candidates,omitempty"`
	}{len(r.Cases), r.Candidates}
	tail := struct {
		Unknown []UnknownLabel    `json:"unknown_labels,omitzero"`
		Systems []json.RawMessage `json:"systems"`
	}{Systems: systems}
	if r.Candidates == 0 {
		tail.Unknown = append([]UnknownLabel{}, r.Unknown...)
	}
	return merge(head, r.scoresJSON(r.Runs[0]), r.Runs[0].Times, tail)
}

func (r *Report) scoresJSON(run Run) scores {
	var s scores
	for _, e := range run.Estimates {
		s = append(s, namedScore{e.Metric, e.Mean})
	}
	if r.Candidates == 0 {
		s = append(s, namedScore{"connected", run.Connected})
	}
	return s
}

func (r *Report) outcomeJSON(c Case, o Outcome) (json.RawMessage, error) {
	head := struct {
		Question string   `json:"question"`
		Place    float64  `json:"place"`
		Ranking  []string `json:"ranking"`
	}{c.Question, o.Place, []string{}}
	for _, entry := range o.Ranking {
		head.Ranking = append(head.Ranking, entry.ID)
	}
	var s scores
	for _, m := range r.Metrics {
		s = append(s, namedScore{m.Key, Figure(m.Of(o))})
	}
	return merge(head, append(s, namedScore{"ms", Figure(milliseconds(o))}))
}

type namedScore struct {
	key   string
	value Figure
}

// scores are a JSON object that keeps the order of its keys.
type scores []namedScore

func (s scores) MarshalJSON() ([]byte, error) {
	data, separator := []byte("{"), ""
	for _, score := range s {
		data, separator = fmt.Appendf(data, "%s%q:%s", separator, score.key, score.value), ","
	}
	return append(data, '}'), nil
}

// merge joins the fields of values that each encode as an object with some.
func merge(objects ...any) (json.RawMessage, error) {
	var merged []byte
	for _, object := range objects {
		data, err := json.Marshal(object)
		if err != nil {
			return nil, err
		}
		if merged != nil {
			merged, data[0] = merged[:len(merged)-1], ','
		}
		merged = append(merged, data...)
	}
	return merged, nil
}
