package main

import (
	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph/internal/live"
	"github.com/apigraph/apigraph/internal/mcp"
)

func init() { register(serveGroup, newMCPCommand) }

func newMCPCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mcp",
		Short: "Offer the index to an editor's assistant, by the Model Context Protocol",
		Long: `Offer the index to an editor's assistant, by the Model Context Protocol: on
standard input and output, or with --listen over streamable HTTP. It follows
changes to the sources. With --neo4j and no --library it offers every library.`,
		Example: `  apigraph mcp --deps
  apigraph mcp --in std --listen 127.0.0.1:7879`,
		Args: cobra.NoArgs,
	}
	listen := addListenFlags(cmd, "", "serve over HTTP at this `ADDRESS`")
	libraries := addShelfFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		shelf, err := libraries.openShelf(ctx, live.Config{
			// An editor starts one process for each window, which should not keep the processor busy.
			Warm: listen.address != "",
			// An assistant edits and asks at once. A shared database is spared the load.
			Recheck: libraries.neo4j.uri == "",
		})
		if err != nil {
			return err
		}
		defer shelf.Close()
		server := mcp.NewServer(shelf, version())
		if listen.address == "" {
			return server.ServeStreams(ctx, a.stdin, a.stdout)
		}
		listener, err := listen.listen()
		if err != nil {
			return err
		}
		a.log.Printf("Serving MCP at %s/mcp\n", listener.URL())
		return listener.Serve(ctx, server.Handler())
	}
	return cmd
}
