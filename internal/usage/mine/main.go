// Mine makes a usage table from the client projects that a list names.
//
//	go run ./mine [-keep DIR] std|jdk
//
// Run in the folder of package usage, it reads mine/NAME.txt and writes NAME.table.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/internal/usage"
)

func main() {
	log.SetFlags(0)
	keep := flag.String("keep", "", "a `folder` in which to keep what is read of each project, for the next run")
	flag.Parse()
	if err := run(context.Background(), flag.Args(), reader{*keep}); err != nil {
		log.Fatal("mine: ", err)
	}
}

func run(ctx context.Context, args []string, r reader) error {
	if len(args) != 1 {
		return errors.New("name one library: std or jdk")
	}
	name := args[0]
	list, err := os.ReadFile(filepath.Join("mine", name+".txt"))
	if err != nil {
		return err
	}
	var clients []string
	for line := range strings.Lines(string(list)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			clients = append(clients, line)
		}
	}
	lib, projects, err := r.readAll(ctx, name, clients)
	if err != nil {
		return err
	}
	c := newCensus(lib, projects)
	entries := c.entries()
	table, err := usage.Encode(entries)
	if err != nil {
		return err
	}
	fmt.Printf("%s: %d projects, %d functions, %d APIs, %d bytes\n", name, len(projects), len(c.samples), len(entries), len(table))
	return os.WriteFile(name+".table", table, 0o644)
}
