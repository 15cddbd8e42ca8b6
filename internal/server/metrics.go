package server

import (
	"embed"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/dottrina/dottrina/internal/web"
)

// metrics are those of one server, for Prometheus.
type metrics struct {
	registry        *prometheus.Registry
	requests        *prometheus.CounterVec
	latency         *prometheus.HistogramVec
	limited, panics prometheus.Counter
}

func newMetrics(more ...prometheus.Collector) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(more...)
	registry.MustRegister(collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "dottrina_http_requests_total", Help: "Requests answered, by kind of route and status.",
		}, []string{"route", "code"}),
		latency: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "dottrina_http_request_duration_seconds", Help: "Time taken to answer, by kind of route.",
			Buckets: []float64{0.005, 0.025, 0.1, 0.25, 1, 5, 30},
		}, []string{"route"}),
		limited: add.NewCounter(prometheus.CounterOpts{
			Name: "dottrina_http_rate_limited_total", Help: "Requests turned away by the rate limit.",
		}),
		panics: add.NewCounter(prometheus.CounterOpts{
			Name: "dottrina_http_panics_total", Help: "Requests that met a fault in the program.",
		}),
	}
}

func (m *metrics) observe(kind string, status int, took time.Duration) {
	m.requests.WithLabelValues(kind, strconv.Itoa(status)).Inc()
	m.latency.WithLabelValues(kind).Observe(took.Seconds())
}

// metricsSection answers at /metrics.
func (s Server) metricsSection(m *metrics) web.Section {
	// When the store fails, the other figures are needed all the more.
	scrape := promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{
		ErrorHandling: promhttp.ContinueOnError, ErrorLog: slog.NewLogLogger(s.Log.Handler(), slog.LevelError),
	})
	return web.Section{Files: embed.FS{}, Routes: func(pages *web.Pages, routes *web.Router) {
		routes.Get("/metrics", func(w http.ResponseWriter, r *http.Request) {
			if from := s.Settings.Server.MetricsFrom; from != nil && !from.Contain(addressOf(r.RemoteAddr)) {
				pages.NotFound(w, r)
				return
			}
			w.Header().Set("Cache-Control", "no-store")
			scrape.ServeHTTP(w, r)
		})
	}}
}
