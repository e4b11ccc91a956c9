// Starts a background job on the page's link, once that holds every edit.
(() => {
  const app = (window.hourly_energy ??= {});

  app.JobButton = function JobButton({ label, setProps }) {
    const onClick = () =>
      app.session.whenCurrent(() =>
        setProps({ request: { ...app.session.request([]), id: Math.random() } }),
      );
    return React.createElement(
      "button",
      { type: "button", className: "button primary job-start", onClick },
      label,
    );
  };
})();
