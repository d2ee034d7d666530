// Leaflet and Chart.js are plain scripts that come before the page's own. Debian has no types for them.
declare const L: any;
declare const Chart: any;
