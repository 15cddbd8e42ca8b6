// Package server puts the site and the OAI-PMH endpoint on one listener, over one store.
package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// shutdownGrace is how long a stopping server waits for the requests under way.
const shutdownGrace = 10 * time.Second

// A Server serves one store.
type Server struct {
	Store    *store.Store
	Settings *config.Settings // with a Site.BaseURL that has been through [config.SiteURL]
	Brand    web.Brand
	// Demo marks the records as invented samples.
	Demo bool
	Log  *slog.Logger
	// Version names the program to the sources that it visits.
	Version string

	scheduler *schedule.Scheduler
	facts     *inference.Service
	indexer   *indexing.Indexer
}

// Serve answers on the listener, runs the schedules and keeps the index up to date, until ctx ends.
func (s Server) Serve(ctx context.Context, listener net.Listener) error {
	follower := search.NewFollower(s.Store)
	s.indexer = &indexing.Indexer{Store: s.Store, Thesauri: follower.Thesauri(), Search: follower.Search}
	s.facts = inference.NewService(inference.Base{Store: s.Store, Thesauri: follower.Thesauri()})
	s.scheduler = s.newScheduler()
	metrics := newMetrics(&holdings{store: s.Store, follower: follower, scheduler: s.scheduler})
	site, err := s.site(follower, metrics)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler:           &gate{site, s.Settings, newLimiter(s.Settings.Server), metrics, s.Log},
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    128 << 10,
		ErrorLog:          slog.NewLogLogger(s.Log.Handler(), slog.LevelWarn),
	}

	// The index outlives the last request.
	following, stopFollowing := context.WithCancel(context.WithoutCancel(ctx))
	var wg sync.WaitGroup
	defer wg.Wait()
	defer stopFollowing()
	wg.Go(func() { follower.Run(following, LocalURL(listener)+site.Path(""), s.Log) })
	wg.Go(func() { review.Reviewer{Store: s.Store, Settings: s.Settings}.CatchUp(following, s.Log) })
	wg.Go(func() { s.facts.Run(following, s.Log) })
	scheduling, stopScheduling := context.WithCancel(ctx)
	defer stopScheduling()
	wg.Go(func() { s.scheduler.Run(scheduling) })

	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("serving: %w", err)
	case <-ctx.Done():
	}
	s.Log.Info("stopping once the requests under way are answered")
	grace, cancel := context.WithTimeout(following, shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		s.Log.Warn("cutting off the requests still under way", "after", shutdownGrace.String())
		return server.Close()
	}
	return nil
}

// LocalURL is the address at which this machine reaches a listener.
func LocalURL(listener net.Listener) string {
	if addr, ok := listener.Addr().(*net.TCPAddr); ok && addr.IP.IsUnspecified() {
		return fmt.Sprintf("http://127.0.0.1:%d", addr.Port)
	}
	return "http://" + listener.Addr().String()
}
