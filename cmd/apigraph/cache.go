package main

import (
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/terminal"
)

func init() { register(manageGroup, newCacheCommand) }

// A cacheListing is the output of "cache --json".
type cacheListing struct {
	Path   string       `json:"path"`
	Size   int64        `json:"size"`
	Budget int64        `json:"budget"`
	Items  []cachedItem `json:"items"`
}

type cachedItem struct {
	cache.Item
	Sources []string `json:"sources,omitempty"`
	Flags   []string `json:"flags,omitempty"`
}

func newCacheCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "cache",
		Short: "Show or prune the cache",
		Long: `Show what the cache holds. All of it can be computed or downloaded again.
APIGRAPH_CACHE moves the cache. APIGRAPH_CACHE_SIZE sets the size that it keeps to.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			listing, err := listCache()
			if err != nil {
				return err
			}
			if asJSON {
				return a.out.JSON(listing)
			}
			printCache(a.out, listing)
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")

	var size bytesize.Size
	prune := &cobra.Command{
		Use:   "prune",
		Short: "Remove the least recently used items, until the rest fit",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("to") {
				return a.pruneCache(int64(size))
			}
			budget, err := cache.Budget()
			if err != nil {
				return err
			}
			return a.pruneCache(budget)
		},
	}
	prune.Flags().Var(&size, "to", "the size to fit in (default: the cache's budget)")
	prune.Flags().Lookup("to").DefValue = ""
	cmd.AddCommand(prune, &cobra.Command{
		Use:   "clear",
		Short: "Remove everything, models too",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return a.pruneCache(0) },
	})
	return cmd
}

func listCache() (*cacheListing, error) {
	dir, err := cache.Locate("")
	if err != nil {
		return nil, err
	}
	listing := &cacheListing{Path: string(dir), Items: []cachedItem{}}
	for _, item := range dir.Items() {
		entry := cache.Entry(item.Path)
		if item.Area != cache.Indexes || entry.HasIndex() {
			listing.Items = append(listing.Items, cachedItem{item, entry.Sources(), entry.Flags()})
		}
		listing.Size += item.Size
	}
	listing.Budget, err = cache.Budget()
	return listing, err
}

// printCache gives a line to each index and model, and one to each other area.
func printCache(out *terminal.Printer, listing *cacheListing) {
	out.Printf("%s holds %v, and keeps to %v.\n", out.Paint(terminal.Bold, listing.Path), bytesize.Size(listing.Size), bytesize.Size(listing.Budget))
	row := func(item cache.Item, what string) {
		out.Printf("%10v  %s  %s\n", bytesize.Size(item.Size), out.Paint(terminal.Faint, item.Used.Format(time.DateOnly)), terminal.Line(what))
	}
	totals := map[string]*cache.Item{}
	for _, item := range listing.Items {
		switch {
		case item.Area == cache.Indexes:
			row(item.Item, "index of "+strings.Join(append(item.Sources, item.Flags...), " "))
		case item.Area == cache.Models && item.Size > 0:
			row(item.Item, "model "+filepath.Base(item.Path))
		case totals[item.Area] == nil:
			totals[item.Area] = &item.Item
		default:
			totals[item.Area].Size += item.Size
		}
	}
	for _, area := range [][2]string{{cache.Parsed, "parsed files"}, {cache.Trained, "trained rankers"}, {cache.Neo4j, "copies of Neo4j libraries"}} {
		if total := totals[area[0]]; total != nil {
			row(*total, area[1])
		}
	}
}

func (a *app) pruneCache(size int64) error {
	dir, err := cache.Locate("")
	if err != nil {
		return err
	}
	removed, err := dir.Prune(size)
	var freed bytesize.Size
	for _, item := range removed {
		freed += bytesize.Size(item.Size)
	}
	a.out.Printf("Removed %s, %v.\n", terminal.Count(len(removed), "item"), freed)
	return err
}
