package encoder_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/testmodel"
)

type edit func(testmodel.Files)

func replace(name, old, with string) edit {
	return func(f testmodel.Files) { f[name] = bytes.Replace(f[name], []byte(old), []byte(with), 1) }
}

func put(name, text string) edit { return func(f testmodel.Files) { f[name] = []byte(text) } }

func remove(name string) edit { return func(f testmodel.Files) { delete(f, name) } }

func folderWith(t *testing.T, edits ...edit) string {
	files := testmodel.New(0)
	for _, edit := range edits {
		edit(files)
	}
	return files.Folder(t)
}

func TestUnusableModelsAreExplained(t *testing.T) {
	const config, weights = "config.json", "model.safetensors"
	for want, edits := range map[string][]edit{
		`architecture "t5" is not supported`:   {replace(config, "bert", "t5")},
		`activation "relu" is not supported`:   {replace(config, "{", `{"hidden_act":"relu",`)},
		`"relative_key" is not supported`:      {replace(config, "{", `{"position_embedding_type":"relative_key",`)},
		"sizes 40 and 64 are not supported":    {replace(config, "32", "40")},
		"impossible sizes":                     {replace(config, `heads":2`, `heads":0`)},
		"call for [":                           {replace(config, "32", "64")},
		"lacks encoder.layer.1.":               {replace(config, `layers":1`, `layers":2`)},
		"config.json is damaged":               {put(config, "{")},
		"has no config.json":                   {remove(config)},
		`module "Dense"`:                       {replace("modules.json", "models.Pooling", "models.Dense")},
		`module "Pooling" in "../x"`:           {replace("modules.json", "1_Pooling", "../x")},
		"has no 1_Pooling/config.json":         {remove("1_Pooling/config.json")},
		`pooling "lasttoken" is not supported`: {put("1_Pooling/config.json", `{"pooling_mode_lasttoken":true}`)},
		"neither vocab.txt nor":                {remove("vocab.txt")},
		`tokenizer "Unigram" is not supported`: {remove("vocab.txt"), put("tokenizer.json", `{"model":{"type":"Unigram","vocab":[]}}`)},
		`lacks the token "[CLS]"`:              {replace("vocab.txt", "[CLS]", "cls")},
		"has no model.safetensors":             {remove(weights)},
		"git lfs pull":                         {put(weights, "version of a pointer")},
		`format "I64" is not supported`:        {replace(weights, "F32", "I64")},
		"damaged or cut off":                   {func(f testmodel.Files) { f[weights] = f[weights][:len(f[weights])-1] }},
		"not numbers":                          {func(f testmodel.Files) { copy(f[weights][len(f[weights])-4:], "\xff\xff\xff\xff") }},
	} {
		_, err := encoder.Open(t.Context(), folderWith(t, edits...), t.TempDir())
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, encoder.ErrUnavailable) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBadNamesAreExplained(t *testing.T) {
	isolate(t)
	for name, want := range map[string]string{"./missing": "neither a folder", "a/b/c": "neither a folder", "a b": "neither a folder", "open.go": "is a file"} {
		if _, err := encoder.Open(t.Context(), name, t.TempDir()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestFormsOfOneModelAgree(t *testing.T) {
	want := mustOpen(t, folderWith(t), t.TempDir()).ID()
	for name, edit := range map[string]edit{
		"bare transformer": remove("modules.json"),
		"named pooling":    put("1_Pooling/config.json", `{"pooling_mode":"mean"}`),
		"BOM":              replace("config.json", "{", "\uFEFF{"),
		"CRLF":             replace("vocab.txt", "\n", "\r\n"),
		"token objects":    put("tokenizer_config.json", `{"cls_token":{"content":"[CLS]"},"sep_token":null,"model_max_length":1e30}`),
		"tokenizer.json": func(f testmodel.Files) {
			numbers := map[string]int{}
			for i, piece := range strings.Fields(string(f["vocab.txt"])) {
				numbers[piece] = i
			}
			f["tokenizer.json"], _ = json.Marshal(map[string]any{"model": map[string]any{"vocab": numbers}})
			delete(f, "vocab.txt")
		},
	} {
		if got := mustOpen(t, folderWith(t, edit), t.TempDir()).ID(); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestSettingsChangeTheVectorsAndID(t *testing.T) {
	var ids []string
	var vectors [][]float32
	for _, edit := range []edit{
		remove("nothing"),
		put("1_Pooling/config.json", `{"pooling_mode_cls_token":true}`),
		put("1_Pooling/config.json", `{"pooling_mode_max_tokens":true}`),
		put("tokenizer_config.json", `{"do_lower_case":false}`),
		put("sentence_bert_config.json", `{"max_seq_length":3}`),
	} {
		e := mustOpen(t, folderWith(t, edit), t.TempDir())
		vector := encode(t, e, 0, "Read file")[0]
		if slices.Contains(ids, e.ID()) || slices.ContainsFunc(vectors, func(v []float32) bool { return slices.Equal(v, vector) }) {
			t.Errorf("setting %d changed nothing", len(ids))
		}
		ids, vectors = append(ids, e.ID()), append(vectors, vector)
	}
}

func TestChangedFolderIsConvertedAgain(t *testing.T) {
	folder, cacheDir := folderWith(t), t.TempDir()
	before := mustOpen(t, folder, cacheDir).ID()
	files := testmodel.New(1)
	replace("config.json", "{", "{ ")(files) // the clock may not have moved
	if err := files.Write(folder); err != nil {
		t.Fatal(err)
	}
	if mustOpen(t, folder, cacheDir).ID() == before {
		t.Error("the old model was used")
	}
}

func TestUnwritableCache(t *testing.T) {
	serve(t, testmodel.New(0))
	blocked := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(blocked, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	encode(t, mustOpen(t, folderWith(t), blocked), 0, "a folder needs no cache")
	if _, err := encoder.Open(t.Context(), tiny, blocked); !errors.Is(err, encoder.ErrUnavailable) {
		t.Errorf("a download gave %v", err)
	}
}
