// A browser starts no Web Worker for a page that is opened from disk, and the search needs one.
// There, run its script in a hidden frame instead. The theme looks for this file by its name.
if (location.protocol === "file:") {
  window.Worker = class extends EventTarget {
    constructor(url) {
      super();
      const frame = document.body.appendChild(document.createElement("iframe"));
      frame.hidden = true;
      const scope = frame.contentWindow;
      scope.postMessage = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
      this.started = new Promise((resolve) => {
        const script = scope.document.createElement("script");
        script.onload = () => resolve(scope);
        script.src = url;
        scope.document.head.appendChild(script);
      });
    }

    postMessage(data) {
      this.started.then((scope) => scope.dispatchEvent(new MessageEvent("message", { data })));
    }
  };
}
