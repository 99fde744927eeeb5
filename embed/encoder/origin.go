package encoder

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/internal/cache"
)

// An origin is where a model comes from: a repository on the hub, or a folder.
type origin struct {
	repository, folder string
}

func locate(name string) (origin, error) {
	name = cmp.Or(name, Default)
	info, err := os.Stat(name)
	if err == nil && info.IsDir() {
		folder, err := filepath.Abs(name)
		return origin{folder: folder}, err
	} else if err == nil {
		return origin{}, errors.New("it is a file; name the model's folder")
	}
	owner, repository, found := strings.Cut(name, "/")
	if !found {
		owner, repository = path.Dir(Default), name
	}
	if !isHubName(owner) || !isHubName(repository) {
		return origin{}, errors.New("it is neither a folder nor a name of the form OWNER/MODEL")
	}
	return origin{repository: owner + "/" + repository}, nil
}

func isHubName(name string) bool {
	const allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_."
	return name != "" && len(name) <= 96 && name[0] != '.' && strings.Trim(name, allowed) == "" && !strings.Contains(name, "--")
}

// name leaves out the owner and the path, so that a model is the same wherever it came from.
func (o origin) name() string { return filepath.Base(cmp.Or(o.folder, o.repository)) }

// entry returns the name of the model's folder in the cache. For a folder of
// the user's, it changes when any of the model's files does.
func (o origin) entry() string {
	if o.folder == "" {
		return strings.ReplaceAll(o.repository, "/", "--")
	}
	stamps := []string{o.folder}
	for _, name := range []string{
		"config.json", "modules.json", "1_Pooling/config.json", "sentence_bert_config.json",
		"tokenizer_config.json", "tokenizer.json", "vocab.txt", "model.safetensors",
	} {
		if info, err := os.Stat(filepath.Join(o.folder, name)); err == nil {
			stamps = append(stamps, fmt.Sprint(name, info.Size(), info.ModTime().UnixNano()))
		}
	}
	return "folder-" + cache.Key(stamps...)
}

// pinned returns the SHA-256 checksum that a file of a well-known model must have, or "".
func (o origin) pinned(file string) string {
	switch o.repository + "/" + file {
	case Default + "/model.safetensors":
		return "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db"
	case Default + "/vocab.txt":
		return "07eced375cec144d27c900241f3e339478dec958f92fddbc551f295c992038a3"
	case "sentence-transformers/all-mpnet-base-v2/model.safetensors":
		return "78c0197b6159d92658e319bc1d72e4c73a9a03dd03815e70e555c5ef05615658"
	case "sentence-transformers/all-mpnet-base-v2/vocab.txt":
		return "dbd90cb94e2247bd4d4ccaecbf616d2290e66691d7d5e5bb81f063c2d0649ada"
	}
	return ""
}
