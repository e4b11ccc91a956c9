// Starts a background job on the page's link, once that holds every edit.
(() => {
  const app = window.hourly_energy;
  const { button } = app.elements;

  app.JobButton = function JobButton({ label, setProps }) {
    const start = () => setProps({ request: { ...app.session.request([]), id: Math.random() } });
    const onClick = () => app.session.whenCurrent(start);
    return button(label, { className: "button primary job-start", onClick });
  };
})();
