package console

import (
	"context"
	"log/slog"
)

// Configure sets the least level and the form of the log, also for the loggers made already.
func (c *Console) Configure(level slog.Level, json bool) {
	c.level.Set(level)
	c.json.Store(json)
}

// JSON reports whether a program reads the log, and so expects nothing else in it.
func (c *Console) JSON() bool { return c.json.Load() }

// Logger returns a logger on the console. A person at a terminal is spared the time of each line.
func (c *Console) Logger() *slog.Logger {
	text := slog.NewTextHandler(c, &slog.HandlerOptions{
		ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
			if a.Key == slog.TimeKey && c.width != nil {
				return slog.Attr{}
			}
			return a
		},
	})
	return slog.New(handler{c, text, slog.NewJSONHandler(c, nil)})
}

// A handler chooses its form at each line, because a command may read its settings late.
type handler struct {
	console    *Console
	text, json slog.Handler
}

func (h handler) Enabled(_ context.Context, level slog.Level) bool {
	return level >= h.console.level.Level()
}

func (h handler) Handle(ctx context.Context, r slog.Record) error {
	if h.console.JSON() {
		return h.json.Handle(ctx, r)
	}
	return h.text.Handle(ctx, r)
}

func (h handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return handler{h.console, h.text.WithAttrs(attrs), h.json.WithAttrs(attrs)}
}

func (h handler) WithGroup(name string) slog.Handler {
	return handler{h.console, h.text.WithGroup(name), h.json.WithGroup(name)}
}
