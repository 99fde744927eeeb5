package main

import (
	"fmt"
	"go/types"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/tools/go/packages"

	"github.com/apigraph/apigraph/internal/testenv"
)

const module = "github.com/apigraph/apigraph"

// printersOfJSON are the packages whose JSON programs read.
var printersOfJSON = []string{"", "/cmd/apigraph", "/graph", "/graphbuild", "/internal/cache", "/internal/eval", "/internal/export", "/internal/highlight", "/internal/mcp", "/internal/view", "/internal/web"}

// TestPromises pins what programs can rely on. A line may be added, with -update, but never removed.
func TestPromises(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes | packages.NeedSyntax}, module+"/...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the module: ", err)
	}
	var api, fields []string
	for _, pkg := range loaded {
		if !strings.Contains(pkg.PkgPath+"/", "/internal/") && pkg.Name != "main" {
			api = append(api, exportedNames(pkg.Types)...)
		}
		if slices.Contains(printersOfJSON, strings.TrimPrefix(pkg.PkgPath, module)) {
			fields = append(fields, jsonFields(pkg.Types)...)
		}
	}
	for name, lines := range map[string][]string{"go.txt": api, "json.txt": fields, "flags.txt": flagsOf(newRoot(&app{}))} {
		checkPromised(t, testenv.Path("testdata/promises/"+name), lines)
	}
}

func checkPromised(t *testing.T, path string, lines []string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(lines, line) {
			t.Errorf("a promise is broken: %s", line)
		}
	}
	for _, line := range lines {
		if !*update && !slices.Contains(promised, line) {
			t.Errorf("this is new; if it is to be kept for good, run the test with -update: %s", line)
		}
	}
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, lines...))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func exportedNames(pkg *types.Package) (lines []string) {
	add := func(object types.Object, owner, more string) {
		if object.Exported() {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s.%s%s %s", pkg.Name(), owner, object.Name(), more)))
		}
	}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if _, isType := object.(*types.TypeName); !isType || !object.Exported() {
			add(object, "", spell(object.Type()))
			continue
		}
		if structure, ok := object.Type().Underlying().(*types.Struct); ok {
			add(object, "", "struct")
			for field := range structure.Fields() {
				add(field, name+".", spell(field.Type()))
			}
		} else {
			add(object, "", spell(object.Type().Underlying()))
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			add(method.Obj(), name+".", spell(method.Type()))
		}
	}
	return lines
}

// spell leaves out the names of parameters, which no program depends on.
func spell(t types.Type) string {
	if s, ok := t.(*types.Signature); ok && s.TypeParams() == nil {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range tuple.Variables() {
				vars = append(vars, types.NewParam(0, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func jsonFields(pkg *types.Package) (lines []string) {
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		structure, ok := object.Type().Underlying().(*types.Struct)
		if _, isType := object.(*types.TypeName); !ok || !isType {
			continue
		}
		for i := range structure.NumFields() {
			if tag := reflect.StructTag(structure.Tag(i)).Get("json"); tag != "" && tag != "-" {
				lines = append(lines, fmt.Sprintf("%s.%s %q %s", pkg.Name(), name, tag, spell(structure.Field(i).Type())))
			}
		}
	}
	return lines
}

func flagsOf(cmd *cobra.Command) []string {
	lines := []string{cmd.CommandPath()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s %s", cmd.CommandPath(), f.Name, f.Value.Type()))
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, flagsOf(sub)...)
	}
	return lines
}
