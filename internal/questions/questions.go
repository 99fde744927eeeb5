// Package questions reads labelled question sets and scores answers against
// their labels, for evaluation and for fitting.
package questions

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/internal/progress"
)

// A Question is a question with the APIs that answer it.
type Question struct {
	Text    string   // on one line
	Answers []string // labels as written; never empty
	Line    int      // where it stands in its file
}

// ReadFile reads a question set in any form that [Parse] accepts.
func ReadFile(ctx context.Context, path string) ([]Question, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the question set: %w", err)
	}
	set, guessed, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if guessed {
		progress.Noticef(ctx, "%s is not Unicode and was read as Windows-1252; save it as UTF-8 if that is wrong", path)
	}
	return set, nil
}

// CheckAnswered refuses a set in which no question has an answer in the index, and gives notice if some lack one.
func CheckAnswered(ctx context.Context, path string, unanswered, all int) error {
	if unanswered == all {
		return fmt.Errorf("%s: no answer names an API of its index", path)
	}
	if unanswered > 0 {
		progress.Noticef(ctx, "%s: in %d of %d questions, no answer names an API of the index; 'apigraph eval' lists such labels", path, unanswered, all)
	}
	return nil
}

// Parse reads JSON Lines, a JSON array, or a table as a spreadsheet saves it.
// The content decides, not a file name. It also reports whether it had to guess
// the encoding. An error names the line at fault.
func Parse(data []byte) (set []Question, guessed bool, err error) {
	text, guessed, err := decode(data)
	if err != nil {
		return nil, false, err
	}
	if looksLikeJSON(text) {
		set, err = parseJSON(text)
	} else {
		set, err = parseTable(text)
	}
	if err == nil && len(set) == 0 {
		err = errors.New("it holds no questions")
	}
	return set, guessed, err
}

func newQuestion(line int, text string, labels []string) (Question, error) {
	q := Question{Text: strings.Join(strings.FieldsFunc(text, isBlank), " "), Line: line}
	for _, label := range labels {
		if label = trim(label); label != "" && !slices.Contains(q.Answers, label) {
			q.Answers = append(q.Answers, label)
		}
	}
	switch {
	case q.Text == "":
		return q, fmt.Errorf("line %d: the question is missing or empty", line)
	case len(q.Answers) == 0:
		return q, fmt.Errorf("line %d: the question has no answers", line)
	}
	return q, nil
}

// isBlank also holds for the invisible marks that pasting leaves behind.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func trim(s string) string { return strings.TrimFunc(s, isBlank) }
