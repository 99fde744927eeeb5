package questions

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// headerSearch is the number of rows, such as a title, that may precede the header.
const headerSearch = 20

// A layout says which columns of a table mean what.
type layout struct {
	question int
	answers  []int
	width    int  // of the header, without empty cells at its end
	long     bool // one answer a row: a repeated question adds an answer
	header   []string
}

func parseTable(text string) ([]Question, error) {
	if trim(text) == "" {
		return nil, nil
	}
	for _, separator := range ",;\t|" {
		rows := csv.NewReader(strings.NewReader(text))
		rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes = separator, -1, true
		rows.TrimLeadingSpace = separator != '\t'
		for range headerSearch {
			row, err := rows.Read()
			if err != nil {
				break
			}
			if columns, ok := parseHeader(row); ok {
				return columns.read(rows)
			}
		}
	}
	return nil, errors.New(`line 1: expected a JSON object, or a header row with the columns "question" and "answers"`)
}

func parseHeader(row []string) (columns layout, ok bool) {
	columns.question, columns.header = -1, row
	for i, cell := range row {
		name := strings.ToLower(strings.TrimFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) }))
		if trim(cell) != "" {
			columns.width = i + 1
		}
		switch name {
		case "question", "questions", "query":
			if columns.question < 0 {
				columns.question = i
			}
		case "answers", "labels", "apis", "answer", "label", "api":
			columns.answers = append(columns.answers, i)
			columns.long = len(columns.answers) == 1 && !strings.HasSuffix(name, "s")
		}
	}
	return columns, columns.question >= 0 && len(columns.answers) > 0
}

func (l layout) read(rows *csv.Reader) ([]Question, error) {
	var set []Question
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return set, nil
		}
		if err != nil {
			return nil, err
		}
		if trim(strings.Join(row, "")) == "" || slices.Equal(row, l.header) {
			continue
		}
		line, _ := rows.FieldPos(0)
		q, err := l.parseRow(line, row)
		if err != nil {
			return nil, err
		}
		if last := len(set) - 1; l.long && last >= 0 && set[last].Text == q.Text {
			set[last].Answers = append(set[last].Answers, q.Answers...)
			continue
		}
		set = append(set, q)
	}
}

func (l layout) parseRow(line int, row []string) (Question, error) {
	// A separator inside an unquoted question would otherwise turn its end into a label.
	if len(row) > l.width && trim(strings.Join(row[l.width:], "")) != "" {
		return Question{}, fmt.Errorf("line %d: %d cells under a header of %d: put quotes around a cell that holds the separator", line, len(row), l.width)
	}
	row = append(row, make([]string, max(0, l.width-len(row)))...)
	var labels []string
	for _, column := range l.answers {
		labels = append(labels, splitLabels(row[column])...)
	}
	return newQuestion(line, row[l.question], labels)
}

// splitLabels cuts a cell at blanks and list punctuation, but not inside a parameter list.
func splitLabels(cell string) []string {
	depth := 0
	return strings.FieldsFunc(cell, func(r rune) bool {
		switch {
		case r == '(':
			depth++
		case r == ')' && depth > 0:
			depth--
		case depth == 0:
			return isBlank(r) || strings.ContainsRune(`,;|[]"'“”‘’`, r)
		}
		return false
	})
}
