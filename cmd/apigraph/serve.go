package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/live"
	"github.com/apigraph/apigraph/internal/web"
)

func init() { register(serveGroup, newServeCommand) }

func newServeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Offer the index as a web page and a JSON API",
		Long: `Offer the index as a web page, and as a JSON API under /api/. It follows changes
to the sources. With --neo4j and no --library it offers every library.`,
		Example: `  apigraph serve --in std
  apigraph serve --index poi.apigraph --listen 127.0.0.1:8080`,
		Args: cobra.NoArgs,
	}
	listen := addListenFlags(cmd, "127.0.0.1:7878", "listen at this `ADDRESS`")
	timeout := cmd.Flags().Duration("timeout", web.DefaultTimeout, "the limit on the time that a request may take")
	libraries := addShelfFlags(cmd)
	maxQuestion := bytesize.Size(apigraph.DefaultMaxQuestion)
	cmd.Flags().Var(&maxQuestion, "max-question", "the limit on a question's length")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *timeout <= 0 {
			return usagef("--timeout must be more than 0")
		}
		server, err := listen.listen()
		if err != nil {
			return err
		}
		defer server.Close()
		// The shelf outlives a signal, so that the requests under way can finish.
		shelf, err := libraries.openShelf(context.WithoutCancel(cmd.Context()), live.Config{Warm: true})
		if err != nil {
			return err
		}
		defer shelf.Close()

		ctx, stop := context.WithCancel(cmd.Context())
		defer stop()
		failed := make(chan error, 1)
		go func() {
			err := awaitFirstIndex(ctx, shelf)
			if failed <- err; err != nil {
				stop()
			}
		}()
		a.log.Printf("Serving at %s\n", server.URL())
		err = server.Serve(ctx, web.NewHandler(shelf, web.Config{Timeout: *timeout, MaxQuestion: int(maxQuestion)}))
		if err != nil || cmd.Context().Err() != nil {
			return err
		}
		return <-failed
	}
	return cmd
}

// awaitFirstIndex returns the reason why a server of one library has nothing to offer.
func awaitFirstIndex(ctx context.Context, shelf *live.Shelf) error {
	if shelf.Several() {
		return nil
	}
	_, release, err := shelf.Acquire(ctx, "")
	if err == nil {
		release()
	}
	return err
}
