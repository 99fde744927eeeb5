package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/httpserve"
)

// listenFlags say where a server listens.
type listenFlags struct {
	address    string
	maxRequest bytesize.Size
}

func addListenFlags(cmd *cobra.Command, address, usage string) *listenFlags {
	f := &listenFlags{maxRequest: httpserve.DefaultMaxRequest}
	cmd.Flags().StringVar(&f.address, "listen", address, usage+"; any but loopback needs APIGRAPH_TOKEN")
	cmd.Flags().Var(&f.maxRequest, "max-request", "the limit on the size of a request")
	return f
}

func (f *listenFlags) listen() (*httpserve.Server, error) {
	server, err := httpserve.Listen(httpserve.Config{Address: f.address, Token: os.Getenv("APIGRAPH_TOKEN"), MaxRequest: int64(f.maxRequest)})
	if errors.Is(err, httpserve.ErrNeedsToken) {
		return nil, usageError{err}
	}
	return server, err
}
