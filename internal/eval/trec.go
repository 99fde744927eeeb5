package eval

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/internal/atomicfile"
)

// WriteTREC writes what trec_eval reads into a folder: "qrels", and a
// "NAME.run" for each system. Questions are numbered from 1.
func (r *Report) WriteTREC(dir string) error {
	var qrels []byte
	for i, c := range r.Cases {
		for _, id := range c.Relevant {
			qrels = fmt.Appendf(qrels, "%d 0 %s 1\n", i+1, oneField(id))
		}
	}
	if err := atomicfile.WriteFile(filepath.Join(dir, "qrels"), qrels); err != nil {
		return err
	}
	for _, run := range r.Runs {
		if err := atomicfile.WriteFile(filepath.Join(dir, run.Name+".run"), run.trec()); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) trec() (data []byte) {
	for i, o := range r.Outcomes {
		// trec_eval ignores the ranks and sorts by score, so ties are broken downwards.
		score := float32(math.Inf(1))
		for place, entry := range o.Ranking {
			score = min(float32(entry.Score), math.Nextafter32(score, -math.MaxFloat32))
			data = fmt.Appendf(data, "%d Q0 %s %d %g %s\n", i+1, oneField(entry.ID), place+1, score, r.Name)
		}
	}
	return data
}

func oneField(id string) string { return strings.Join(strings.Fields(id), "_") }
