// Package sitetest runs a whole installation on loopback for a test, and visits it as a browser
// without scripts would.
package sitetest

import (
	"cmp"
	"context"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/server"
	"github.com/dottrina/dottrina/internal/store"
)

// A Site is a running server with a store of its own.
type Site struct {
	// URL has no final slash.
	URL      string
	Store    *store.Store
	Settings *config.Settings

	t *testing.T
}

// Start serves an empty store until the test ends.
func Start(t *testing.T, settings config.Settings) *Site {
	t.Helper()
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	settings.Schedule.LinkCheck = cmp.Or(settings.Schedule.LinkCheck, config.Never) // it would leave loopback
	s := &Site{URL: server.LocalURL(listener), Store: st, Settings: &settings, t: t}
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error, 1)
	go func() { stopped <- server.Server{Store: st, Settings: s.Settings, Log: s.log()}.Serve(ctx, listener) }()
	t.Cleanup(func() {
		stop()
		if err := <-stopped; err != nil {
			t.Error(err)
		}
		_ = st.Close()
	})
	s.Eventually("the index is ready", func() bool {
		return s.Stranger().Get("/healthz").Status == http.StatusOK
	})
	return s
}

func (s *Site) log() *slog.Logger { return slog.New(slog.NewTextHandler(s.t.Output(), nil)) }

// Planner plans jobs on the site's store, as a command in another process would.
func (s *Site) Planner() *jobs.Planner {
	s.t.Helper()
	planner, err := jobs.NewPlanner(s.Settings, s.Store, s.log(), "test")
	if err != nil {
		s.t.Fatal(err)
	}
	return planner
}

// Import adds the records of a file, in any format, to a source. The index follows a moment later.
func (s *Site) Import(source, content string) {
	s.t.Helper()
	file := ingest.File{Name: source, Open: func() (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(content)), nil
	}}
	planned, err := s.Planner().Imports(s.t.Context(), []ingest.File{file}, jobs.Request{Name: source})
	if err == nil {
		_, err = planned[0].Run(s.t.Context())
	}
	if err != nil {
		s.t.Fatal(err)
	}
}

// Eventually waits until something holds. Its deadline only ends a test that would hang.
func (s *Site) Eventually(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// At returns a site that another process serves, to be visited. It has no Store or Settings.
func At(t *testing.T, url string) *Site { return &Site{URL: url, t: t} }
