package questions

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

const expectedJSON = `expected {"question": "...", "answers": ["...", ...]}`

func looksLikeJSON(text string) bool {
	return strings.HasPrefix(strings.TrimLeftFunc(text, func(r rune) bool { return r == '[' || isBlank(r) }), "{")
}

// labelList is a JSON list of labels, or one string of them.
type labelList []string

func (l *labelList) UnmarshalJSON(data []byte) error {
	var cell string
	if json.Unmarshal(data, &cell) == nil {
		*l = splitLabels(cell)
		return nil
	}
	if json.Unmarshal(data, (*[]string)(l)) != nil {
		return errors.New(`"answers" is not a list of strings`)
	}
	return nil
}

// parseJSON reads a sequence of objects, which may span lines and stand in an array.
func parseJSON(text string) ([]Question, error) {
	var set []Question
	line := 1
	skip := func(n int) {
		line += strings.Count(text[:n], "\n")
		text = text[n:]
	}
	between := func(r rune) bool { return isBlank(r) || r == '[' || r == ',' || r == ']' }
	for {
		skip(len(text) - len(strings.TrimLeftFunc(text, between)))
		if text == "" {
			return set, nil
		}
		var row struct {
			Question string    `json:"question"`
			Answers  labelList `json:"answers"`
		}
		decoder := json.NewDecoder(strings.NewReader(text))
		if err := decoder.Decode(&row); err != nil {
			if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
				err = fmt.Errorf("misplaced %s", wrong.Value)
			}
			return nil, fmt.Errorf("line %d: %w; %s", line, err, expectedJSON)
		}
		q, err := newQuestion(line, row.Question, row.Answers)
		if err != nil {
			return nil, fmt.Errorf("%w; %s", err, expectedJSON)
		}
		set = append(set, q)
		skip(int(decoder.InputOffset()))
	}
}
