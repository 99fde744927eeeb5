package bert

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/apigraph/apigraph/embed/encoder/internal/wordpiece"
)

// A specialToken is written as a string, or as an object with its "content".
type specialToken string

func (t *specialToken) UnmarshalJSON(data []byte) error {
	object := struct{ Content string }{string(*t)}
	err := json.Unmarshal(data, &object.Content)
	if err != nil {
		err = json.Unmarshal(data, &object)
	}
	*t = specialToken(object.Content)
	return err
}

func (s *Settings) readText(files Files, f family) error {
	tokenizer := struct {
		Lowercase    bool         `json:"do_lower_case"`
		StripAccents *bool        `json:"strip_accents"` // by default, as Lowercase
		SplitChinese bool         `json:"tokenize_chinese_chars"`
		Start        specialToken `json:"cls_token"`
		End          specialToken `json:"sep_token"`
		Unknown      specialToken `json:"unk_token"`
		MaxTokens    float64      `json:"model_max_length"` // 1e30 for no limit
	}{true, nil, true, f.start, f.end, "[UNK]", float64(s.MaxTokens)}
	if _, err := readJSON(files, "tokenizer_config.json", &tokenizer); err != nil {
		return err
	}
	var sentence struct {
		MaxTokens float64 `json:"max_seq_length"`
		Lowercase bool    `json:"do_lower_case"`
	}
	if _, err := readJSON(files, "sentence_bert_config.json", &sentence); err != nil {
		return err
	}
	s.MaxTokens = int(min(float64(s.MaxTokens), cmp.Or(sentence.MaxTokens, tokenizer.MaxTokens)))
	s.Text = wordpiece.Options{
		Lowercase:    tokenizer.Lowercase || sentence.Lowercase,
		StripAccents: *cmp.Or(tokenizer.StripAccents, &tokenizer.Lowercase),
		SplitChinese: tokenizer.SplitChinese,
		Start:        string(tokenizer.Start), End: string(tokenizer.End), Unknown: string(tokenizer.Unknown),
	}
	return nil
}

// readPieces returns the vocabulary from vocab.txt, or else from tokenizer.json.
func readPieces(files Files) ([]string, error) {
	list, err := files.read("vocab.txt")
	if !errors.Is(err, fs.ErrNotExist) {
		return strings.Split(strings.TrimSuffix(strings.ReplaceAll(string(list), "\r\n", "\n"), "\n"), "\n"), err
	}
	var tokenizer struct {
		Model struct {
			Type  string
			Vocab json.RawMessage
		}
	}
	if found, err := readJSON(files, "tokenizer.json", &tokenizer); !found {
		return nil, cmp.Or(err, errors.New("it has neither vocab.txt nor tokenizer.json"))
	}
	var numbers map[string]int
	if kind := cmp.Or(tokenizer.Model.Type, "WordPiece"); kind != "WordPiece" || json.Unmarshal(tokenizer.Model.Vocab, &numbers) != nil {
		return nil, fmt.Errorf("its tokenizer %q is not supported; WordPiece is", tokenizer.Model.Type)
	}
	pieces := make([]string, len(numbers))
	for piece, number := range numbers {
		if number < 0 || number >= len(pieces) || pieces[number] != "" {
			return nil, errors.New("its tokenizer.json does not number its tokens in a row")
		}
		pieces[number] = piece
	}
	return pieces, nil
}
