package bert

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/apigraph/apigraph/internal/vec"
)

// Files gives the path on disk of a model's file, such as "config.json". If
// there is no such file, either it or the opening of that path fails with [fs.ErrNotExist].
type Files func(name string) (string, error)

func (files Files) read(name string) ([]byte, error) {
	path, err := files(name)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	return bytes.TrimPrefix(data, []byte("\uFEFF")), err
}

// readJSON leaves value as it is if the file does not exist.
func readJSON[T any](files Files, name string, value *T) (found bool, err error) {
	data, err := files.read(name)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return false, fmt.Errorf("its %s is damaged: %w", name, err)
	}
	return true, nil
}

// A family is an architecture: the names of its tensors and tokens.
type family struct {
	query, key, value, mix, mixNorm string
	start, end                      specialToken
	firstPosition                   int
	segments, offsets               bool
}

var (
	bertFamily  = family{"self.query", "self.key", "self.value", "output.dense", "output.LayerNorm", "[CLS]", "[SEP]", 0, true, false}
	mpnetFamily = family{"attn.q", "attn.k", "attn.v", "attn.o", "LayerNorm", "<s>", "</s>", 2, false, true}
)

type modelConfig struct {
	Type         string  `json:"model_type"`
	Width        int     `json:"hidden_size"`
	Inner        int     `json:"intermediate_size"`
	Heads        int     `json:"num_attention_heads"`
	Layers       int     `json:"num_hidden_layers"`
	Positions    int     `json:"max_position_embeddings"`
	Epsilon      float32 `json:"layer_norm_eps"`
	Activation   string  `json:"hidden_act"`
	PositionType string  `json:"position_embedding_type"`
}

func readSettings(files Files) (s Settings, f family, err error) {
	c := modelConfig{Positions: 512, Epsilon: 1e-12, Activation: "gelu"}
	found, err := readJSON(files, "config.json", &c)
	switch {
	case err != nil:
		return s, f, err
	case !found:
		return s, f, errors.New("it has no config.json")
	case c.Type != "bert" && c.Type != "mpnet":
		return s, f, fmt.Errorf("its architecture %q is not supported; bert and mpnet are", c.Type)
	case c.Activation != "gelu" && c.Activation != "gelu_new" && c.Activation != "gelu_pytorch_tanh":
		return s, f, fmt.Errorf("its activation %q is not supported; gelu is", c.Activation)
	case cmp.Or(c.PositionType, "absolute") != "absolute":
		return s, f, fmt.Errorf("its position embedding %q is not supported; absolute is", c.PositionType)
	}
	if f = bertFamily; c.Type == "mpnet" {
		f = mpnetFamily
	}
	s = Settings{Width: c.Width, Inner: c.Inner, Heads: c.Heads, Layers: c.Layers, MaxTokens: c.Positions - f.firstPosition, Epsilon: c.Epsilon}
	if s.Pooling, err = readPooling(files); err != nil {
		return s, f, err
	}
	if err := s.readText(files, f); err != nil {
		return s, f, err
	}
	return s, f, s.check()
}

func (s Settings) check() error {
	const limit = 1 << 16
	switch {
	case min(s.Width, s.Inner, s.Heads, s.Layers, s.MaxTokens-2) < 1 || max(s.Width, s.Inner, s.Layers, s.MaxTokens) > limit ||
		s.Width%s.Heads != 0 || s.Epsilon <= 0:
		return errors.New("its config.json has missing or impossible sizes")
	case s.Width%vec.Block != 0 || s.Inner%vec.Block != 0:
		return fmt.Errorf("its layer sizes %d and %d are not supported; multiples of %d are", s.Width, s.Inner, vec.Block)
	case s.Pooling != poolMean && s.Pooling != poolFirst && s.Pooling != poolMax:
		return fmt.Errorf("its pooling %q is not supported; mean, cls and max are", s.Pooling)
	}
	return nil
}

// readPooling follows the list of modules of sentence-transformers. A bare transformer gets the mean.
func readPooling(files Files) (string, error) {
	var modules []struct{ Path, Type string }
	if _, err := readJSON(files, "modules.json", &modules); err != nil {
		return "", err
	}
	pooling := poolMean
	for _, module := range modules {
		switch kind := module.Type[strings.LastIndexByte(module.Type, '.')+1:]; {
		case kind == "Normalize", kind == "Transformer" && module.Path == "":
		case kind == "Pooling" && fs.ValidPath(module.Path) && !strings.ContainsAny(module.Path, `\:`):
			var c poolingConfig
			name := path.Join(module.Path, "config.json")
			if found, err := readJSON(files, name, &c); !found {
				return "", cmp.Or(err, fmt.Errorf("it has no %s", name))
			}
			pooling = c.mode()
		default:
			return "", fmt.Errorf("its module %q in %q is not supported", kind, module.Path)
		}
	}
	return pooling, nil
}

type poolingConfig struct {
	Mode     string `json:"pooling_mode"`
	First    bool   `json:"pooling_mode_cls_token"`
	Mean     bool   `json:"pooling_mode_mean_tokens"`
	MeanSqrt bool   `json:"pooling_mode_mean_sqrt_len_tokens"` // the mean, once at unit length
	Max      bool   `json:"pooling_mode_max_tokens"`
	Weighted bool   `json:"pooling_mode_weightedmean_tokens"`
	Last     bool   `json:"pooling_mode_lasttoken"`
}

func (c poolingConfig) mode() string {
	var modes []string
	names := [...]string{poolFirst, poolMean, poolMean, poolMax, "weightedmean", "lasttoken"}
	for i, on := range [...]bool{c.First, c.Mean, c.MeanSqrt, c.Max, c.Weighted, c.Last} {
		if on {
			modes = append(modes, names[i])
		}
	}
	return cmp.Or(c.Mode, strings.Join(modes, "+"))
}
