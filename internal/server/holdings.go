package server

import (
	"context"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
)

// holdings collects the metrics of the store, its index and its sources. They are read from the
// store at each scrape, so they take in the runs of every process.
type holdings struct {
	store     *store.Store
	follower  *search.Follower
	scheduler *schedule.Scheduler

	mu        sync.Mutex
	records   map[string]int // by source
	countedAt int64          // the latest change when they were counted
	restUntil time.Time
}

// A gauge reports one figure.
type gauge func(name, help string, value float64, labels prometheus.Labels)

// Describe says nothing, which tells the registry that the metrics vary with the sources.
func (*holdings) Describe(chan<- *prometheus.Desc) {}

// Collect implements [prometheus.Collector].
func (h *holdings) Collect(out chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	report := func(name, help string, value float64, labels prometheus.Labels) {
		out <- prometheus.MustNewConstMetric(
			prometheus.NewDesc("dottrina_"+name, help, nil, labels), prometheus.GaugeValue, value)
	}
	report("index_ready", "Whether searches can be answered.", oneIf(h.follower.Ready()), nil)
	err := h.collect(ctx, report)
	report("store_up", "Whether the store could be read.", oneIf(err == nil), nil)
	if err != nil {
		out <- prometheus.NewInvalidMetric(prometheus.NewInvalidDesc(err), err)
	}
}

func (h *holdings) collect(ctx context.Context, report gauge) error {
	latest, err := h.store.Sequence(ctx)
	if err != nil {
		return err
	}
	report("index_lag_changes", "Changes that searches cannot see yet.",
		float64(max(latest-h.follower.Indexed(), 0)), nil)
	records, err := h.count(ctx, latest)
	if err != nil {
		return err
	}
	var total int
	for _, n := range records {
		total += n
	}
	report("records", "Records in the store, without tombstones.", float64(total), nil)
	sources, err := h.scheduler.Sources(ctx)
	for _, e := range sources {
		reportSource(e, records[e.Name], report)
	}
	return err
}

// count is the only work that grows with the records. It is done again only after a change, and
// rests for so long that it never takes more than a hundredth of a core.
func (h *holdings) count(ctx context.Context, latest int64) (map[string]int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if started := time.Now(); latest != h.countedAt && !started.Before(h.restUntil) {
		records, err := h.store.RecordCounts(ctx)
		if err != nil {
			return nil, err
		}
		h.records, h.countedAt, h.restUntil = records, latest, started.Add(100*time.Since(started))
	}
	return h.records, nil
}

func reportSource(e schedule.Entry, records int, report gauge) {
	source := prometheus.Labels{"source": e.Name}
	for _, health := range schedule.Healths() {
		report("source_health", "Whether a source is in this state of health.",
			oneIf(e.Health == health), prometheus.Labels{"source": e.Name, "health": string(health)})
	}
	report("source_records", "Records of a source.", float64(records), source)
	report("source_running", "Whether a run is under way.", oneIf(e.Running), source)
	report("source_failures", "Runs that have failed since the last success.", float64(e.Failures), source)
	report("source_last_success_timestamp_seconds", "When the last successful run ended, or 0.",
		float64(max(e.LastSuccess.Unix(), 0)), source)
	c := e.LastCounts
	for outcome, n := range map[string]int{
		"added": c.Added, "updated": c.Updated, "unchanged": c.Unchanged,
		"deleted": c.Deleted, "skipped": c.Skipped, "rejected": c.Rejected,
	} {
		report("source_last_success_records", "Records met by the last successful run, by outcome.",
			float64(n), prometheus.Labels{"source": e.Name, "outcome": outcome})
	}
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
