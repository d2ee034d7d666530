// A search, in a worker of its own, so that the page still answers.
//
// Without shared memory nothing can reach a worker that is busy. So Stop ends the worker, and a
// search of one second then starts from the best plan that it had sent, to finish and save that as
// usual.

import {Runner} from './runner.js';
import {SEARCH} from './store.js';

export const OUT_OF_MEMORY =
    'The browser ran out of memory, or stopped waystop. What you had saved is safe; use fewer places, longer steps or a smaller map';

export class Search {
  /**
   * @param {import('./store.js').Store} store
   * @param {(changes: Changes) => Promise<unknown>} deliver Takes the files that it leaves.
   * @param {{number: number, route: string, request: any, seconds?: number}} what `seconds` are
   *     those that it has had already.
   */
  constructor(store, deliver, {number, route, request, seconds = 0}) {
    this.store = store;
    this.deliver = deliver;
    this.route = route;
    this.request = request;
    const kind = {
      search: request.around ? 'around' : 'plan',
      frontier: 'frontier',
      'one-more': 'one_more'
    }[route];
    /** @type {any} */
    this.job = {number, kind, limit: request.seconds, running: true, history: []};
    this.began = performance.now() - 1000 * seconds;
    this.keptAt = 0;
    this.isStopping = false;
  }

  get status() {
    return {seconds: (performance.now() - this.began) / 1000, ...this.job};
  }

  /** @return {Promise<Response>} Its first reply, which may be a refusal. */
  run(request = this.request) {
    const runner = this.runner = new Runner(
        crossOriginIsolated ? 'threaded' : 'plain', this.store.files, (news) => this.hear(news));
    return new Promise((resolve) => {
      const onReply = async (reply) => {
        if (!this.isStopping) this.began = performance.now();
        if (!reply.ok) this.job.error = (await reply.clone().json()).error;
        resolve(reply);
      };
      const onFailure = () => {
        resolve(new Response('{}'));
        if (this.job.units && !this.isStopping) return this.stop();
        this.job.error = OUT_OF_MEMORY;
        return this.finish([]);
      };
      runner
          .order(
              {
                order: 'call',
                route: this.route,
                parameters: {},
                body: new Blob([JSON.stringify(request)])
              },
              onReply)
          .then((changes) => this.finish(changes), onFailure);
    });
  }

  hear(news) {
    if (this.isStopping && news.history) return;
    Object.assign(this.job, news);
    if (news.units && performance.now() > this.keptAt) {
      this.keptAt = performance.now() + 1000;
      setTimeout(
          () => this.job.running && this.store.keep([
            [SEARCH, {request: this.request, units: this.job.units, seconds: this.status.seconds}]
          ]),
          1000);
    }
  }

  /** @param {Changes} changes */
  async finish(changes) {
    this.runner.end();
    await this.deliver(changes.filter(([name]) => name.startsWith('plans/')));
    if (this.isStopping) this.job.result = {points: [], ...this.job.result, status: 'interrupted'};
    this.job = {...this.status, running: false, units: undefined};
    await this.store.keep([[SEARCH, null]]);
  }

  stop(units = this.job.units) {
    if (!this.job.running || this.isStopping || this.job.result) return;
    this.isStopping = true;
    this.runner?.end();
    if (this.route !== 'search') return void this.finish([]);
    this.run({
      ...this.request,
      seconds: 1,
      ...units &&
          {
            first_plan: {format: 1, units}
          }
    });
  }
}
