package server

import (
	"cmp"
	"errors"
	"log/slog"
	"net/http"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/throttle"
	"github.com/dottrina/dottrina/internal/web"
)

// A gate is what every request passes on its way to the site. It finds out who is asking, holds
// them to the rate limit, outlives a handler's panic, and counts and logs the answer.
type gate struct {
	site     *web.Site
	settings *config.Settings
	limiter  *limiter
	metrics  *metrics
	log      *slog.Logger
}

// The kinds of route that are treated apart.
const (
	kindHealth = "healthz"
	kindStatic = "static"
	kindOAI    = "oai"
)

// kindOf is the first word of a route's pattern. No request can add to the few that there are.
func kindOf(pattern string) string {
	words := strings.FieldsFunc(pattern, func(r rune) bool { return r < 'a' || r > 'z' })
	switch {
	case pattern == "/":
		return "home"
	case len(words) == 0:
		return "unknown"
	}
	return words[0]
}

func (g *gate) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	r = forwarded(r, g.settings.Server.TrustedProxies)
	pattern, started, out := g.site.Pattern(r), time.Now(), &response{ResponseWriter: w}
	defer func() { g.account(r, pattern, out, time.Since(started)) }()
	defer g.survive(out, r, pattern)

	kind := kindOf(pattern)
	wait := g.limiter.admit(r, kind, func() { g.site.ServeHTTP(out, r) })
	if wait == 0 {
		return
	}
	g.metrics.limited.Inc()
	throttle.RetryAfter(out, wait)
	if kind == kindOAI {
		// This is OAI-PMH's own flow control. Many harvesters give up at a 429.
		http.Error(out, "Too many requests: wait as Retry-After says.", http.StatusServiceUnavailable)
		return
	}
	g.site.TurnAway(out, r, web.TooOften)
}

// survive apologises for a panic, or breaks off an answer that has begun, which must not look whole.
func (g *gate) survive(out *response, r *http.Request, pattern string) {
	cause := recover()
	if cause == nil {
		return
	}
	if err, _ := cause.(error); errors.Is(err, http.ErrAbortHandler) {
		panic(cause)
	}
	g.metrics.panics.Inc()
	g.log.Error("a request caused a panic", "route", pattern, "panic", cause, "stack", string(debug.Stack()))
	if out.status != 0 {
		panic(http.ErrAbortHandler)
	}
	clear(out.Header())
	g.site.TurnAway(out, r, web.Failure)
}

var knownMethods = []string{http.MethodGet, http.MethodHead, http.MethodPost}

// account logs the route's pattern and never the address, which tells what a lawyer is working on
// and may be the secret of a private feed.
func (g *gate) account(r *http.Request, pattern string, out *response, took time.Duration) {
	status := cmp.Or(out.status, http.StatusOK)
	g.metrics.observe(kindOf(pattern), status, took)
	if !g.settings.Log.Access {
		return
	}
	method := r.Method
	if !slices.Contains(knownMethods, method) {
		method = "other"
	}
	g.log.Info("request", "client", addressOf(r.RemoteAddr).String(), "method", method, "route", pattern,
		"status", status, "bytes", out.size, "ms", float64(took.Microseconds())/1000)
}

// A response notes what has been sent.
type response struct {
	http.ResponseWriter
	status, size int
}

func (w *response) WriteHeader(status int) {
	w.status = cmp.Or(w.status, status)
	w.ResponseWriter.WriteHeader(status)
}

func (w *response) Write(p []byte) (int, error) {
	n, err := w.ResponseWriter.Write(p)
	w.status, w.size = cmp.Or(w.status, http.StatusOK), w.size+n
	return n, err
}

// Unwrap lets an [http.ResponseController] reach the connection.
func (w *response) Unwrap() http.ResponseWriter { return w.ResponseWriter }
