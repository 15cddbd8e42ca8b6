package throttle

import (
	"net/http"
	"strconv"
	"testing"
	"time"
)

var noon = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

func TestTurns(t *testing.T) {
	th := New(time.Minute, 2)
	for i, c := range []struct {
		key      string
		at, want time.Duration
	}{
		{"a", 0, 0}, {"a", 0, 0}, {"a", 0, time.Minute}, {"b", 0, 0},
		{"a", 45 * time.Second, 15 * time.Second}, {"a", time.Minute, 0}, {"a", time.Minute, time.Minute},
	} {
		if got := th.Take(c.key, noon.Add(c.at)); got.Round(time.Second) != c.want {
			t.Errorf("turn %d waits %v, want %v", i, got, c.want)
		}
	}
	th.Return("a", noon.Add(time.Minute))
	if wait := th.Take("a", noon.Add(time.Minute)); wait != 0 {
		t.Errorf("a returned turn is %v away", wait)
	}
}

func TestIdleKeysAreForgotten(t *testing.T) {
	th := New(time.Second, 1)
	for i := range 10_000 {
		th.Take(strconv.Itoa(i), noon.Add(time.Duration(i)*time.Second))
	}
	if len(th.buckets) > 100 {
		t.Errorf("%d keys are kept", len(th.buckets))
	}
}

func TestClient(t *testing.T) {
	for from, want := range map[string]string{
		"192.0.2.1:80": "192.0.2.1", "[::ffff:192.0.2.1]:80": "192.0.2.1", "[2001:db8::7:1]:80": "2001:db8::/64", "@": "@",
	} {
		if got := Client(&http.Request{RemoteAddr: from}); got != want {
			t.Errorf("%s is %s, want %s", from, got, want)
		}
	}
}
