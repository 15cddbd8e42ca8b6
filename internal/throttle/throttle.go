// Package throttle limits how often each of many clients may do a thing.
package throttle

import (
	"math"
	"net/http"
	"net/netip"
	"strconv"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// A Throttle gives each key a burst of turns, and then one turn at each interval. It is safe for
// concurrent use.
type Throttle struct {
	every time.Duration
	burst int

	mu      sync.Mutex
	buckets map[string]*rate.Limiter
	sweepAt int
}

// New returns a throttle.
func New(every time.Duration, burst int) *Throttle {
	return &Throttle{every: every, burst: burst, buckets: map[string]*rate.Limiter{}}
}

// Take uses up a turn and returns 0, or else says how long it is until the next.
func (t *Throttle) Take(key string, now time.Time) time.Duration {
	t.mu.Lock()
	defer t.mu.Unlock()
	bucket := t.buckets[key]
	if bucket == nil {
		t.sweep(now)
		bucket = rate.NewLimiter(rate.Every(t.every), t.burst)
		t.buckets[key] = bucket
	}
	if bucket.AllowN(now, 1) {
		return 0
	}
	return max(time.Duration((1-bucket.TokensAt(now))*float64(t.every)), 1)
}

// Return gives back a turn that has proved harmless.
func (t *Throttle) Return(key string, now time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if bucket := t.buckets[key]; bucket != nil {
		bucket.AllowN(now, -1)
	}
}

// sweep forgets the keys that have all their turns back, each time that the table has doubled.
func (t *Throttle) sweep(now time.Time) {
	if len(t.buckets) < t.sweepAt {
		return
	}
	for key, bucket := range t.buckets {
		if bucket.TokensAt(now) >= float64(t.burst) {
			delete(t.buckets, key)
		}
	}
	t.sweepAt = 2*len(t.buckets) + 64
}

// Client is the key of whoever made a request. One IPv6 subscriber has a whole /64.
func Client(r *http.Request) string {
	from, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return r.RemoteAddr
	}
	if address := from.Addr().Unmap(); address.Is4() {
		return address.String()
	}
	return netip.PrefixFrom(from.Addr().WithZone(""), 64).Masked().String()
}

// RetryAfter tells a client how long to wait, in whole seconds.
func RetryAfter(w http.ResponseWriter, wait time.Duration) {
	w.Header().Set("Retry-After", strconv.Itoa(int(math.Ceil(wait.Seconds()))))
}
