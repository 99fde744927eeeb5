package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/questions"
)

// fitting completes a command that fits weights to the sets in its arguments, writes them, and prints their scores.
func fitting[T any](a *app, cmd *cobra.Command, fit func(ctx context.Context, sets []apigraph.FitSet, command string) (scores T, weights []byte, err error), show func(T)) *cobra.Command {
	output := cmd.Flags().StringP("output", "o", "", "write the weights to `FILE`")
	asJSON := cmd.Flags().Bool("json", false, "print the scores as JSON")
	_ = cmd.MarkFlagRequired("output")
	index := addIndexFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		specs, err := parseSetSpecs(ctx, args, *output)
		if err != nil {
			return err
		}
		sets, closeAll, err := openSets(ctx, specs, index)
		defer closeAll()
		if err != nil {
			return err
		}
		scores, weights, err := fit(ctx, sets, commandLine(cmd, args))
		if err != nil {
			return err
		}
		if err := atomicfile.WriteFile(*output, weights); err != nil {
			return err
		}
		if *asJSON {
			return a.out.JSON(scores)
		}
		show(scores)
		return nil
	}
	return cmd
}

// A setSpec is a question set as the command line gives it.
type setSpec struct {
	apigraph.FitSet
	sources   []string
	indexFile string
}

// parseSetSpecs also finds out, ahead of the long work, whether the files can be read and the output written.
func parseSetSpecs(ctx context.Context, args []string, output string) (specs []setSpec, err error) {
	if info, err := os.Stat(filepath.Dir(output)); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("cannot write %s: its folder does not exist", output)
	}
	outputInfo, _ := os.Stat(output)
	for _, arg := range args {
		spec, err := parseSetSpec(arg)
		if err != nil {
			return nil, usagef("%s: %v", arg, err)
		}
		if _, err := questions.ReadFile(ctx, spec.Path); err != nil {
			return nil, err
		}
		if info, err := os.Stat(spec.Path); err == nil && os.SameFile(info, outputInfo) {
			return nil, usagef("the output would replace the questions in %s", spec.Path)
		}
		specs = append(specs, spec)
	}
	return specs, nil
}

func parseSetSpec(arg string) (spec setSpec, err error) {
	setting := regexp.MustCompile(`,([a-z]+)=`) // a comma alone may be part of a path
	values := setting.Split(arg, -1)
	spec.Path = values[0]
	for i, match := range setting.FindAllStringSubmatch(arg, -1) {
		switch name, value := match[1], values[i+1]; name {
		case "in":
			spec.sources = append(spec.sources, value)
		case "index":
			spec.indexFile = value
		case "kind":
			err = spec.Kind.UnmarshalText([]byte(value))
		case "weight":
			if spec.Weight, err = strconv.ParseFloat(value, 64); err != nil || !(spec.Weight > 0) || math.IsInf(spec.Weight, 0) {
				err = fmt.Errorf("the weight %q is not a positive number", value)
			}
		default:
			err = fmt.Errorf("unknown setting %q: use in, index, kind or weight", name)
		}
		if err != nil {
			return spec, err
		}
	}
	return spec, nil
}

// openSets opens each index once. The caller closes them, even after an error.
func openSets(ctx context.Context, specs []setSpec, defaults *indexFlags) (sets []apigraph.FitSet, closeAll func(), err error) {
	opened := map[string]*apigraph.Index{}
	closeAll = func() {
		for _, ix := range opened {
			_ = ix.Close()
		}
	}
	for _, spec := range specs {
		key := fmt.Sprintf("%q %q", spec.indexFile, spec.sources)
		if opened[key] == nil {
			flags := *defaults
			if spec.indexFile != "" || len(spec.sources) > 0 {
				flags.sources, flags.opts.IndexFile = spec.sources, spec.indexFile
			}
			ix, err := flags.open(ctx)
			if err != nil {
				return nil, closeAll, err
			}
			opened[key] = ix
		}
		spec.Index = opened[key]
		sets = append(sets, spec.FitSet)
	}
	return sets, closeAll, nil
}

// commandLine returns the command as it could be typed again.
func commandLine(cmd *cobra.Command, args []string) string {
	words := []string{cmd.CommandPath()}
	add := func(word string) { words = append(words, shellWord(word)) }
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			add(strings.TrimSuffix("--"+flag.Name+"="+value, "=true"))
		}
	})
	for _, arg := range args {
		add(arg)
	}
	return strings.Join(words, " ")
}
